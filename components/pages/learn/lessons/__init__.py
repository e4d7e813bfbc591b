"""The lessons, by their name in a link. tests/components/test_lessons.py checks what each one claims."""

from components.pages.learn.lessons import allee, delay, hysteresis, safe_space, stable_catches, weight

LESSONS = {
    "allee": allee.LESSON,
    "hysteresis": hysteresis.LESSON,
    "safe-space": safe_space.LESSON,
    "delay": delay.LESSON,
    "weight": weight.LESSON,
    "stable-catches": stable_catches.LESSON,
}
