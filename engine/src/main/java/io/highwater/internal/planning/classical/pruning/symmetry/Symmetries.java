package io.highwater.internal.planning.classical.pruning.symmetry;

import io.highwater.internal.planning.classical.pruning.Budget;
import io.highwater.internal.planning.classical.pruning.mutexes.Pruning;
import io.highwater.internal.planning.sas.task.Operators;
import io.highwater.internal.planning.sas.task.SasTask;
import io.highwater.internal.planning.sas.task.Variables;
import io.highwater.internal.util.Heap;
import io.highwater.internal.util.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * The classes of interchangeable blocks of a task, found from its structure alone. Threads may share it; each makes its
 * own {@link SymmetryFilter} and {@link CanonicalForm}. Both keep a cheapest plan, alone or together.
 */
public final class Symmetries {
    /** An estimate for a precondition, effect or condition: its part, its index entry and its share of the images. */
    private static final int BYTES_PER_PART = 64;

    private final List<BlockClass> classes = new ArrayList<>();

    private final Variables variables;
    private final IntLists places;
    private final OperatorImages images;
    private final boolean finished;
    private final long work;

    private Symmetries(SasTask task, Budget budget) {

        List<BlockClass.Builder> found = new ArrayList<>();
        Structure structure = null;
        boolean searchedAll = false;
        if (Heap.hasRoomFor(bytesFor(task))) {
            try {
                structure = new Structure(task, budget);
                new SwapSearch(structure, budget).findAll(found);
                searchedAll = true;
            } catch (Budget.Exhausted e) {
                // The swaps that were verified stand.
            }
        }
        finished = searchedAll;
        budget.lift();
        for (BlockClass.Builder builder : found) {
            classes.add(builder.build());
        }
        int operatorCount = task.operators().count();
        images = structure == null
                ? OperatorImages.none(operatorCount)
                : OperatorImages.of(found, classes, structure, operatorCount);
        variables = task.variables();
        places = BlockState.placesOfFacts(classes, variables.factCount());
        work = budget.spent();
    }

    /**
     * Searches until the budget is spent, and keeps what it has verified. Gives up at once on a task that would take
     * more than half of the heap.
     *
     * @param workBudget in the units of {@link Pruning#WORK_PER_SECOND}; building the tables for what was found comes
     *     on top, and takes less than finding it did
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Symmetries of(SasTask task, long workBudget) {
        return of(task, new Budget(workBudget));
    }

    public static Symmetries of(SasTask task, Budget budget) {
        return new Symmetries(task, budget);
    }

    /** About the heap that the search for a task's symmetries takes. */
    public static long bytesFor(SasTask task) {
        return BYTES_PER_PART * (partsOf(task.operators()) + partsOf(task.axioms()));
    }

    private static long partsOf(Operators operators) {
        int effects = operators.firstEffect(operators.count());
        return (long) operators.firstPrecondition(operators.count()) + effects + operators.firstCondition(effects);
    }

    /** Whether no symmetry was found, so that the filter and the form do nothing. */
    public boolean isEmpty() {
        return classes.isEmpty();
    }

    /** False if the budget or the heap was too small, so that more of it may find more. */
    public boolean isFinished() {
        return finished;
    }

    /** The units of work done. */
    public long work() {
        return work;
    }

    /** The number of blocks in each class. */
    IntList classSizes() {
        IntList sizes = new IntArrayList();
        for (BlockClass blocks : classes) {
            sizes.add(blocks.size);
        }
        return sizes;
    }

    public SymmetryFilter newFilter() {
        return new SymmetryFilter(new BlockState(variables, classes, places), images);
    }

    public CanonicalForm newCanonicalForm() {
        return new CanonicalForm(new BlockState(variables, classes, places));
    }

    List<BlockClass> classes() {
        return classes;
    }
}
