topleft_sources(cpu.c hosted_context.c lines.c pool.c quota.c)
