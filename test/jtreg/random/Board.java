/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What one program's threads have been seen to do. Everybody shares it, so it leads to no thread and no blocker. */
final class Board {
    /** How far an actor has got. It has passed its second turn just before it starts to wait. */
    enum Progress { STARTED, PASSED_FIRST_TURN, PASSED_SECOND_TURN, FINISHED }

    final Map<Program.Actor, Long> threadIds = new ConcurrentHashMap<>();
    final Map<Program.Actor, Progress> progress = new ConcurrentHashMap<>();
    final Map<Program.Actor, Finale.Phase> movedIn = new ConcurrentHashMap<>();
    /** Tells an unpark that is meant from a stray one, for a waker that has only the thread. */
    final Set<Program.Actor> unparked = ConcurrentHashMap.newKeySet();
    /** The queued tasks and the finalizers that have fired their fields. */
    final Set<Program.Thing> finishedTasks = ConcurrentHashMap.newKeySet();

    boolean hasReached(Program.Actor actor, Progress point) {
        return progress.getOrDefault(actor, Progress.STARTED).compareTo(point) >= 0;
    }
}
