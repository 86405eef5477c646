# The config file of the commands that these tests run, in place of the user's own.
{}
