"""What people touch: pages, figures, the HTTP API, the command line and the cache."""

import os

# The matrices are tiny, so BLAS threads would only fight the server's workers for cores.
for _name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_name, "1")
