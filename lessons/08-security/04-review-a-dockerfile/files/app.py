import os

from flask import Flask

app = Flask(__name__)
app.secret_key = os.environ["SECRET_KEY"]


@app.get("/")
def quote():
    return "A smooth sea never made a skilled sailor.\n"
