FROM debian
COPY plot.sh /usr/local/bin/plot
CMD ["plot"]
