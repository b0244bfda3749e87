/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import jdk.jdeadlock.trace.EventSink;
import jdk.jdeadlock.trace.Op;

/**
 * Orders the stages of {@code CompletableFuture}s after their sources. Whoever runs a stage's function awaits them. A
 * stage that runs none, such as that of {@code allOf}, gets a unit of its own that only relays the sources' signals:
 * the thread that happens to complete it has not waited for them.
 */
final class StageLinks {
    private static final class Stage {
        final long id;
        final List<Long> sources = new ArrayList<>(2);
        boolean any;
        int site;
        int visited;

        Stage(long id) {
            this.id = id;
        }
    }

    private record Completion(int unit, long number) {
    }

    private static final int REMEMBERED_COMPLETIONS = 1 << 12;

    private final Map<Long, Completion> completions = new LinkedHashMap<>();
    private final EventSink sink;
    private final IntSupplier newUnit;
    /** The stages that have neither run nor relayed. */
    private final Map<Long, Stage> stages = new HashMap<>();

    StageLinks(EventSink sink, IntSupplier newUnit) {
        this.sink = sink;
        this.newUnit = newUnit;
    }

    void link(RecordedThread thread, boolean any) {
        Stage stage = stages.computeIfAbsent(thread.object, Stage::new);
        if (stage.sources.isEmpty()) {
            stage.site = thread.site;
            sink.accept(Op.SIGNAL, thread.unit, Channel.START.of(stage.id), 0, thread.site);
        }
        if (stage.sources.isEmpty() || stage.sources.get(stage.sources.size() - 1) != thread.argument) {
            stage.sources.add(thread.argument);
        }
        stage.any |= any;
    }

    /** The thread's current record is a signal, perhaps that of a future. */
    void noteCompletion(RecordedThread thread) {
        completions.put(thread.object, new Completion(thread.unit, thread.number));
        if (completions.size() > REMEMBERED_COMPLETIONS) {
            completions.remove(completions.keySet().iterator().next());
        }
    }

    /**
     * Returns whether the thread runs the stage that it has just made only because a source happened to be complete:
     * another unit completed it, and the thread has waited for nothing since. Otherwise that unit would run it.
     */
    boolean runsByChance(RecordedThread thread) {
        Stage stage = thread.object == thread.newStage ? stages.get(thread.object) : null;
        return stage != null && stage.sources.stream().map(completions::get)
                .anyMatch(by -> by != null && by.unit != thread.unit && by.number > thread.lastAwait);
    }

    /** The thread runs the stage. Only a task that was made for it waits; any other thread just came by. */
    void enter(RecordedThread thread, boolean waits) {
        Stage stage = stages.remove(thread.object);
        if (stage != null) {
            if (waits) {
                thread.origin = stage.site;
            }
            if (!stage.any) {
                stage.sources.forEach(source -> relay(source, thread.site));
            }
            sink.accept(Op.TRY_AWAIT, thread.unit, Channel.START.of(stage.id), 0, thread.site);
            awaitSources(stage, thread.unit, waits, thread.site);
        }
    }

    /** The future is complete. If it is a stage that has not run, relays its sources, and before that theirs. */
    void relay(long future, int site) {
        Stage first = stages.isEmpty() ? null : stages.remove(future);
        if (first == null) {
            return;
        }
        Deque<Stage> path = new ArrayDeque<>(List.of(first));
        while (!path.isEmpty()) {
            Stage stage = path.peek();
            if (!stage.any && stage.visited < stage.sources.size()) {
                Stage source = stages.remove(stage.sources.get(stage.visited++));
                if (source != null) {
                    path.push(source);
                }
            } else {
                int unit = newUnit.getAsInt();
                awaitSources(path.pop(), unit, true, site);
                sink.accept(Op.SIGNAL, unit, Channel.MAIN.of(stage.id), 0, site);
            }
        }
    }

    private void awaitSources(Stage stage, int unit, boolean waits, int site) {
        for (long source : stage.sources) {
            sink.accept(waits && !stage.any ? Op.AWAIT : Op.TRY_AWAIT, unit, Channel.MAIN.of(source), 0, site);
        }
    }
}
