FROM python:3.13-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends cron supervisor \
 && rm -rf /var/lib/apt/lists/*
COPY programs.conf /etc/supervisor/conf.d/
CMD ["supervisord", "--nodaemon", "-c", "/etc/supervisor/supervisord.conf"]
