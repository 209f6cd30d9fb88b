package io.highwater.perf.experiment;

import java.io.IOException;
import java.util.List;

/** Decides where and when runs happen. */
public interface Scheduler {
    /** Performs the runs, roughly in order, and enters each in the ledger. A run that is lost is not entered. */
    void perform(List<Run> runs, Harness harness, Ledger ledger) throws IOException, InterruptedException;
}
