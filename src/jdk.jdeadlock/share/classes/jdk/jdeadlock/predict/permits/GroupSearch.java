/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.permits.Dependencies.Group;
import jdk.jdeadlock.predict.permits.Verdict.Deadlock;

/**
 * Searches one group. It starts with the group's resources alone and with loops folded, which allows every real
 * schedule and some more. If a deadlock found so does not replay on the whole program, then what stood in its way, such
 * as a guard lock, is added and the search starts again.
 */
final class GroupSearch {
    /** After so many guards have been added one by one, all resources are. */
    private static final int MAX_GUARDS = 8;

    private final Program whole;
    private final Group group;
    private final Budget budget;
    private final BitSet modelled = new BitSet();
    private final Map<List<Integer>, Prediction> found = new LinkedHashMap<>();
    private boolean folded = true;
    private int guards;
    private boolean finished;

    GroupSearch(Program whole, Group group, Budget budget) {
        this.whole = whole;
        this.group = group;
        this.budget = budget;
        Arrays.stream(group.members()).forEach(modelled::set);
    }

    /** Returns the predictions by their semaphores. */
    Map<List<Integer>, Prediction> found() {
        return found;
    }

    /** Returns whether the budget was enough. */
    boolean isFinished() {
        return finished;
    }

    void run(Dependencies dependencies) {
        Program slice = Slice.of(whole, modelled);
        finished = Surplus.rulesOutDeadlock(slice, group.members(), dependencies) || search(slice);
        while (!finished && !budget.isSpent()) {
            budget.countWork(whole.steps.length);
            finished = search(Slice.of(whole, modelled));
        }
    }

    /** Returns false if the budget ran out, or the model had to be refined. */
    private boolean search(Program slice) {
        var folding = new Folding();
        Program program = folded ? folding.fold(slice) : slice;
        var search = new Search(program, folding, budget);
        while (search.nextStandstill()) {
            budget.countWork(program.steps.length);
            for (Deadlock deadlock : new Verdict(search.machine()).deadlocks()) {
                if (!found.containsKey(deadlock.semaphores()) && !confirm(search, folding, deadlock)) {
                    return false;
                }
            }
            if (group.semaphores().size() == 1 && found.containsKey(List.of(group.members()[0]))) {
                return true;
            }
        }
        return !budget.isSpent();
    }

    private boolean confirm(Search search, Folding folding, Deadlock deadlock) {
        Machine machine = search.machine();
        List<Step> stuck = Arrays.stream(deadlock.units()).mapToObj(unit -> machine.program.steps[machine.next[unit]])
                .toList();
        List<Step> schedule = search.schedule();
        int obstacle = Resources.NONE;
        for (List<Step> attempt : List.of(Witness.trim(schedule, stuck), schedule)) {
            budget.countWork(whole.steps.length);
            var witness = new Witness(whole);
            Prediction prediction = witness.replay(attempt, folding, stuck, deadlock.semaphores());
            if (prediction != null) {
                found.put(deadlock.semaphores(), prediction);
                return true;
            }
            obstacle = witness.obstacle();
        }
        refine(obstacle);
        return false;
    }

    private void refine(int obstacle) {
        boolean guard = obstacle != Resources.NONE && !modelled.get(obstacle);
        if (guard && guards++ < MAX_GUARDS) {
            modelled.set(obstacle);
        } else if (!guard && folded) {
            folded = false;
        } else {
            modelled.set(0, whole.resources.size());
        }
    }
}
