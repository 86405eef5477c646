title: Drills
summary: A broken system and a symptom. The fault is another each time.
