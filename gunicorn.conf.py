"""Read by `gunicorn app:server` in this folder. `codscope serve` sets the same for itself."""

threads = 12  # a long job holds one while it streams its progress
keepalive = 0  # a kept connection would stay with a busy worker while another stands idle
