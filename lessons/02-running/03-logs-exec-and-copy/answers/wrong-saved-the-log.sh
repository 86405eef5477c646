#!/bin/bash
# fails: receipt
# says: That is the log
# mistake: saved-the-log
docker logs till 2>receipt.txt
