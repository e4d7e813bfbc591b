FROM python:3.12-slim

COPY . /source
RUN pip install --no-cache-dir /source && rm -r /source \
    && useradd --create-home --uid 10001 codscope && install -d -o codscope -m 700 /var/lib/codscope

USER codscope
WORKDIR /home/codscope
ENV CODSCOPE_HOME=/var/lib/codscope
VOLUME /var/lib/codscope
EXPOSE 8050

HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8050/healthz', timeout=4)"]
CMD ["codscope", "serve", "--host", "0.0.0.0", "--workers", "2"]
