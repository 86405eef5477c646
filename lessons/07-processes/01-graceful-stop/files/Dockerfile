FROM debian
COPY --chmod=755 worker.sh /
CMD /worker.sh
