/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Outcome.Unexplored;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.permits.Dependencies.Group;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;

/** Predicts the deadlocks in which some unit waits for a semaphore. See docs/prediction-permits.md. */
public final class PermitAnalysis {
    private static final Outcome NOTHING = new Outcome(List.of(), List.of());
    /** A group that is too large gets this fraction of the budget. */
    private static final int DIRECTED_SHARE = 20;
    /** Each group costs a walk over all steps. So many walks are allowed if the steps fill their room. */
    private static final int GROUPS_WHEN_FULL = 200;
    /** Each search has tables as long as the steps, and one as large as the budget. */
    private static final int MAX_THREADS = 4;
    private static final int MAX_NAMED = 20;

    private final SearchLimits limits;
    private final Consumer<String> progress;
    private final Map<List<Integer>, Prediction> predictions = new LinkedHashMap<>();
    private final List<Unexplored> unexplored = new ArrayList<>();

    /** What came of one group. */
    private record Result(Map<List<Integer>, Prediction> found, boolean finished) {
    }

    private PermitAnalysis(SearchLimits limits, Consumer<String> progress) {
        this.limits = limits;
        this.progress = progress;
    }

    /**
     * Analyses a trace. Every prediction is witnessed.
     *
     * @param progress takes a line now and then from a long search, on any thread but one at a time
     */
    public static Outcome run(Trace trace, SearchLimits limits, Consumer<String> progress) throws BadInputException {
        Resources resources = Census.scarceSemaphores(trace);
        if (resources.size() == 0 || !Survey.findLocks(trace, resources)) {
            return NOTHING;
        }
        return new PermitAnalysis(limits, progress).analyse(trace, resources);
    }

    private Outcome analyse(Trace trace, Resources resources) throws BadInputException {
        var lifetimes = new Lifetimes();
        trace.replay(lifetimes);
        Dependencies dependencies = dependencies(trace, resources, lifetimes);
        if (!dependencies.isComplete()) {
            unexplored.add(new Unexplored(IntStream.range(0, MAX_NAMED).filter(resources::isSemaphore)
                    .mapToObj(resources::identity).toList(), "The trace has too many dependencies between semaphores"
                    + " and locks, so the later ones were left out. Record a shorter run."));
        }
        List<Group> groups = dependencies.groups();
        if (!groups.isEmpty()) {
            var loader = new Loader(resources, lifetimes, limits.maxSteps());
            trace.replay(loader);
            int count = (int) Math.min(groups.size(),
                    (long) GROUPS_WHEN_FULL * limits.maxSteps() / Math.max(1, loader.steps().size()));
            List<Result> results = search(new Program(resources, loader.steps()), groups.subList(0, count),
                    dependencies);
            for (int i = 0; i < count; i++) {
                record(groups.get(i), results.get(i), loader);
            }
            if (count < groups.size()) {
                giveUp(groups.stream().skip(count).flatMap(group -> group.semaphores().stream()).limit(MAX_NAMED)
                        .toList(), "%,d more groups of semaphores were not searched; raise --budget.",
                        groups.size() - count);
            }
        }
        return new Outcome(List.copyOf(predictions.values()), List.copyOf(unexplored));
    }

    private static Dependencies dependencies(Trace trace, Resources resources, Lifetimes lifetimes)
            throws BadInputException {
        var ledger = new Ledger(resources, lifetimes);
        trace.replay((op, unit, operand, count, site) -> ledger.enter(op, unit, operand, count));
        return ledger.dependencies();
    }

    private List<Result> search(Program whole, List<Group> groups, Dependencies dependencies) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(limits.threads(), MAX_THREADS));
        try {
            List<CompletableFuture<Result>> results = IntStream.range(0, groups.size())
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> search(whole, groups, i, dependencies), pool))
                    .toList();
            return results.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            // The command explains an OutOfMemoryError.
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        } finally {
            pool.shutdownNow();
        }
    }

    private Result search(Program whole, List<Group> groups, int index, Dependencies dependencies) {
        Group group = groups.get(index);
        long states = isTooLarge(group) ? limits.maxStates() / DIRECTED_SHARE : limits.maxStates();
        String subject = "semaphore group " + (index + 1) + " of " + groups.size();
        var search = new GroupSearch(whole, group, new Budget(states, subject, this::showProgress));
        search.run(dependencies);
        return new Result(search.found(), search.isFinished());
    }

    private synchronized void showProgress(String line) {
        progress.accept(line);
    }

    private boolean isTooLarge(Group group) {
        return group.semaphores().size() > limits.maxGroupSize();
    }

    private void record(Group group, Result result, Loader loader) {
        result.found.forEach(predictions::putIfAbsent);
        List<Long> semaphores = group.semaphores();
        if (isTooLarge(group)) {
            giveUp(semaphores, "A group of %,d semaphores is over the limit of %,d and got only a short search;"
                    + " raise --max-group.", semaphores.size(), limits.maxGroupSize());
        } else if (semaphores.size() == 1 && !result.found.isEmpty()) {
            return;
        } else if (!result.finished) {
            giveUp(semaphores, "The search used up its budget of %,d states; raise --budget.", limits.maxStates());
        } else if (!loader.isComplete()) {
            giveUp(semaphores, "Only the first %,d events were searched; raise --budget.", loader.eventsRead());
        }
    }

    private void giveUp(List<Long> semaphores, String format, Object... arguments) {
        unexplored.add(new Unexplored(semaphores, String.format(Locale.ROOT, format, arguments)));
    }
}
