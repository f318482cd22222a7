from hypothesis import HealthCheck, settings

# Seeded, so that a run passes or fails for everyone; no deadline, since tests are never timed.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
