FROM debian
COPY --chmod=755 ticker.sh /
CMD /ticker.sh
