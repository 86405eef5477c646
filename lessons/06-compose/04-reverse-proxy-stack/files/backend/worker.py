import time

from database import connect

db = connect()
while True:
    db.run("UPDATE jobs SET state = 'engraved' WHERE state = 'waiting'")
    time.sleep(1)
