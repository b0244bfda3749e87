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
import jdk.jdeadlock.predict.Semaphores;
import jdk.jdeadlock.predict.permits.GroupSearch.Result;
import jdk.jdeadlock.predict.permits.ResourceGraph.Group;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;

/** Predicts the deadlocks in which some unit waits for a semaphore. See docs/internals/prediction-permits.md. */
public final class PermitAnalysis {
    /** A group that is too large gets this fraction of the budget. */
    private static final int DIRECTED_SHARE = 20;
    /** Each group costs a walk over all steps. So many walks are allowed if the steps fill their room. */
    private static final int GROUPS_WHEN_FULL = 200;
    /** Each search has tables as long as the steps, and one as large as the budget. */
    private static final int MAX_THREADS = 4;

    private final SearchLimits limits;
    private final Consumer<String> progress;
    private final Map<List<Integer>, Prediction> predictions = new LinkedHashMap<>();
    private final List<Unexplored> unexplored = new ArrayList<>();

    private PermitAnalysis(SearchLimits limits, Consumer<String> progress) {
        this.limits = limits;
        this.progress = progress;
    }

    /**
     * Analyses a trace. Every prediction is witnessed.
     *
     * @param progress takes a line now and then from a long search, on any thread but one at a time
     */
    public static Outcome run(Trace trace, Semaphores semaphores, SearchLimits limits, Consumer<String> progress)
            throws BadInputException {
        var resources = new Resources(semaphores);
        if (resources.size() == 0 || !NestingPass.addLocks(trace, resources)) {
            return Outcome.NOTHING;
        }
        var analysis = new PermitAnalysis(limits, progress);
        Lifetimes lifetimes = Lifetimes.of(trace);
        ResourceGraph graph = analysis.buildGraph(trace, resources, lifetimes);
        List<Group> groups = graph.groups();
        if (!groups.isEmpty()) {
            analysis.searchGroups(groups, graph, StepLoader.load(trace, resources, lifetimes, limits.maxSteps()));
        }
        return new Outcome(List.copyOf(analysis.predictions.values()), List.copyOf(analysis.unexplored));
    }

    private ResourceGraph buildGraph(Trace trace, Resources resources, Lifetimes lifetimes) throws BadInputException {
        var graph = new ResourceGraph(resources);
        var pass = new HappensBeforePass(resources, lifetimes, graph);
        trace.replay((op, unit, operand, count, site) -> pass.enter(op, unit, operand, count));
        if (!graph.isComplete()) {
            giveUp(IntStream.range(0, Unexplored.NAMED).filter(resources::isSemaphore).mapToObj(resources::identity)
                    .toList(), "The trace has too many dependencies between semaphores and locks, so the later ones"
                    + " were left out. Record a shorter run.");
        }
        return graph;
    }

    private void searchGroups(List<Group> groups, ResourceGraph graph, StepLoader loader) {
        Program whole = loader.program();
        int count = (int) Math.min(groups.size(),
                (long) GROUPS_WHEN_FULL * limits.maxSteps() / Math.max(1, whole.steps.length));
        List<Result> results = searchInParallel(whole, groups.subList(0, count), graph);
        for (int i = 0; i < count; i++) {
            record(groups.get(i), results.get(i), loader);
        }
        if (count < groups.size()) {
            giveUp(groups.stream().skip(count).flatMap(group -> group.semaphores().stream()).limit(Unexplored.NAMED)
                    .toList(), "%,d more groups of semaphores were not searched; raise --budget.",
                    groups.size() - count);
        }
    }

    private List<Result> searchInParallel(Program whole, List<Group> groups, ResourceGraph graph) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(limits.threads(), MAX_THREADS));
        try {
            List<CompletableFuture<Result>> results = IntStream.range(0, groups.size())
                    .mapToObj(i -> CompletableFuture.supplyAsync(() -> search(whole, groups, i, graph), pool))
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

    private Result search(Program whole, List<Group> groups, int index, ResourceGraph graph) {
        Group group = groups.get(index);
        long states = isTooLarge(group) ? limits.maxStates() / DIRECTED_SHARE : limits.maxStates();
        String subject = "semaphore group " + (index + 1) + " of " + groups.size();
        return new GroupSearch(whole, group, new SearchBudget(states, subject, this::showProgress)).run(graph);
    }

    private synchronized void showProgress(String line) {
        progress.accept(line);
    }

    private boolean isTooLarge(Group group) {
        return group.semaphores().size() > limits.maxGroupSize();
    }

    private void record(Group group, Result result, StepLoader loader) {
        result.found().forEach(predictions::putIfAbsent);
        List<Long> semaphores = group.semaphores();
        if (isTooLarge(group)) {
            giveUp(semaphores, "A group of %,d semaphores is over the limit of %,d and got only a short search;"
                    + " raise --max-group.", semaphores.size(), limits.maxGroupSize());
        } else if (semaphores.size() == 1 && !result.found().isEmpty()) {
            return;
        } else if (!result.finished()) {
            giveUp(semaphores, "The search used up its budget of %,d states, or as much work; raise --budget.",
                    limits.maxStates());
        } else if (!loader.isComplete()) {
            giveUp(semaphores, "Only the first %,d events were searched; raise --budget.", loader.eventsRead());
        }
    }

    private void giveUp(List<Long> semaphores, String format, Object... arguments) {
        unexplored.add(new Unexplored(semaphores, String.format(Locale.ROOT, format, arguments)));
    }
}
