package io.highwater.internal.cli.supervision;

import io.highwater.internal.cli.options.Arguments;
import io.highwater.internal.cli.options.Option;
import io.highwater.internal.cli.options.UsageException;
import io.highwater.internal.cli.report.Console;
import io.highwater.internal.platform.AddressSpace;
import io.highwater.internal.platform.Affinity;
import io.highwater.internal.search.run.WorkerThreads;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The number of workers and, with {@code --pin}, the CPU of each. */
public final class Pinning {
    public static final List<Option> OPTIONS = List.of(
            Option.value("--threads", "N", "The number of workers. Default: one for each CPU allowed."),
            new Option(
                    "--pin",
                    Option.Takes.OPTIONAL_LIST,
                    "CPUS",
                    "Bind each worker to a CPU, optionally from a list: --pin=0,2-5.",
                    List.of()));

    private static final int MAX_CPU = 1 << 16;

    private final Console console;
    private final int threads;
    private final @Nullable Affinity affinity;
    private final int[] cpus;

    private Pinning(Console console, int threads, @Nullable Affinity affinity, int[] cpus) {
        this.console = console;
        this.threads = threads;
        this.affinity = affinity;
        this.cpus = cpus;
    }

    /** One worker for each CPU, as far as their stacks fit in the address space. */
    public static int defaultThreads() {
        int cpus = Math.min(Runtime.getRuntime().availableProcessors(), WorkerThreads.MAX_COUNT);
        return cpus == 1 ? 1 : Math.min(cpus, AddressSpace.affordableWorkers());
    }

    /** An empty CPU list stands for all the CPUs that the process may use. */
    public static Pinning of(Arguments arguments, Console console) throws UsageException {
        int unpinned = arguments.count("--threads", WorkerThreads.MAX_COUNT, defaultThreads());
        String cpuList = arguments.text("--pin");
        if (cpuList == null) {
            return new Pinning(console, unpinned, null, new int[0]);
        }
        BitSet listed = parseCpus(cpuList);
        int threads = !arguments.has("--threads") && !listed.isEmpty() ? listed.cardinality() : unpinned;
        try {
            Affinity affinity = new Affinity();
            int[] cpus = assign(listed, affinity.allowed(), threads, console);
            return new Pinning(console, threads, affinity, cpus);
        } catch (Affinity.UnavailableException e) {
            console.warn("this system cannot pin threads, so they run unpinned: " + e.getMessage());
            return new Pinning(console, Math.min(threads, WorkerThreads.MAX_COUNT), null, new int[0]);
        }
    }

    private static int[] assign(BitSet listed, BitSet allowed, int threads, Console console) throws UsageException {
        for (int cpu = listed.nextSetBit(0); cpu >= 0; cpu = listed.nextSetBit(cpu + 1)) {
            if (!allowed.get(cpu)) {
                throw new UsageException("--pin: CPU " + cpu + " is not among this process's CPUs " + allowed);
            }
        }
        int[] usable = (listed.isEmpty() ? allowed : listed).stream().toArray();
        if (threads > usable.length) {
            console.warn("--pin: " + threads + " workers have to share " + usable.length + " CPU(s)");
        }
        int[] cpus = new int[threads];
        StringBuilder note = new StringBuilder("Pinned");
        for (int worker = 0; worker < threads; worker++) {
            cpus[worker] = usable[worker % usable.length];
            note.append(worker == 0 ? " worker " : ", worker ")
                    .append(worker)
                    .append(" to CPU ")
                    .append(cpus[worker]);
        }
        console.note(note.append('.').toString());
        return cpus;
    }

    static BitSet parseCpus(String list) throws UsageException {
        BitSet cpus = new BitSet();
        for (String part : list.isEmpty() ? new String[0] : list.split(",", -1)) {
            int dash = part.indexOf('-');
            int first = Arguments.number(dash < 0 ? part : part.substring(0, dash));
            int last = Arguments.number(part.substring(dash + 1));
            if (first < 0 || last < first || last > MAX_CPU) {
                throw new UsageException("--pin needs a list of CPUs such as --pin=0,2-5, not '" + list + "'");
            }
            cpus.set(first, last + 1);
        }
        return cpus;
    }

    public int threads() {
        return threads;
    }

    /** Binds a worker. Call it on that worker's thread. */
    public void bind(int worker) {
        try {
            if (affinity != null) {
                affinity.pin(cpus[worker]);
            }
        } catch (Affinity.UnavailableException e) {
            console.warn("worker " + worker + " runs unpinned: " + e.getMessage());
        }
    }
}
