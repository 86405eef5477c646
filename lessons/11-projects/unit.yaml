title: Projects
summary: Larger jobs from data work, which use the whole course.
