FROM debian
COPY edition.sh typeset.sh /src/
RUN cd /src
RUN source ./edition.sh
RUN 'bash ./typeset.sh'
