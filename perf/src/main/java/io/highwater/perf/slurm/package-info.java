/**
 * Running an experiment on a Slurm cluster. The {@code SlurmScheduler} writes each {@code JobArray} to a directory
 * that the nodes share, submits it through {@code Slurm}, and moves the records that the jobs leave there into the
 * results file. Only the scheduler writes that file.
 */
@NullMarked
package io.highwater.perf.slurm;

import org.jspecify.annotations.NullMarked;
