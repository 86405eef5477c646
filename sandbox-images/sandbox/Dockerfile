# The learner's throwaway machine. docs/architecture.md explains the two systems in it.
ARG BASE
FROM $BASE

COPY install-ssh.sh /
RUN /install-ssh.sh && rm /install-ssh.sh

# One RUN, because shifting the owners in a later layer would store the whole system twice.
COPY make-systems.sh /
RUN /make-systems.sh && rm /make-systems.sh
COPY trust-gateway.sh /
RUN /trust-gateway.sh && rm /trust-gateway.sh && echo '. /.slipway/shell-integration' >>/inner/etc/bash.bashrc

COPY outer/ /opt/slipway/
COPY --chown=100000:100000 learner/ /inner/

VOLUME /disk
CMD ["/opt/slipway/boot"]
