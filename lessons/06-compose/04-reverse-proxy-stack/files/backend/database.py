import os

from pg8000.native import Connection


def connect():
    return Connection("postgres", host=os.environ["DB_HOST"], password=os.environ["DB_PASSWORD"])
