"""The server: routes, callbacks, long jobs and hosting."""
