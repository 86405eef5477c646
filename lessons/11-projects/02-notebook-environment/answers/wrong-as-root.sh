#!/bin/bash
# fails: running
# says: will not run as root
# mistake: jupyter-as-root
docker tag notebook-base lab
docker run --name lab lab jupyter notebook --ip 0.0.0.0
