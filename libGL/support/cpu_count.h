/* How many CPUs the process may use. */
#ifndef SUPPORT_CPU_COUNT_H
#define SUPPORT_CPU_COUNT_H

/* The CPUs that this process may run on, or fewer if a container's quota pays for fewer. */
int usable_cpu_count(void);

#endif
