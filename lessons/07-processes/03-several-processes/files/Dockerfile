FROM nginx
COPY refresh.sh /
ENTRYPOINT ["/refresh.sh"]
ENTRYPOINT ["nginx", "-g", "daemon off;"]
