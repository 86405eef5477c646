import humanize

print(humanize.naturalsize({{bytes}} * 1_000_000))
