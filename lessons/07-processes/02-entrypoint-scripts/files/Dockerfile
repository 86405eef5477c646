FROM nginx
COPY depot.env /etc/
COPY default.conf.template /etc/nginx/templates/
COPY stock-shelves /usr/local/bin/
