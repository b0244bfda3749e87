/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.permits.ResourceGraph.Group;
import jdk.jdeadlock.predict.permits.WaitForGraph.Deadlock;

/**
 * Searches one group. It starts with the group's resources alone and with loops folded, which allows every real
 * schedule and some more. If a deadlock found so does not replay on the whole program, then what stood in its way, such
 * as a guard lock, is added and the search starts again.
 */
final class GroupSearch {
    /** The predictions by their semaphores, and whether the budget was enough. */
    record Result(Map<List<Integer>, Prediction> found, boolean finished) {
    }

    /** After so many guards have been added one by one, all resources are. */
    private static final int MAX_GUARDS = 8;
    /** Finding the deadlocks of a state takes about as long as running each step so many times. */
    private static final int GRAPH_COST = 4;

    private final Program whole;
    private final Group group;
    private final SearchBudget budget;
    private final BitSet modelled = new BitSet();
    private final Map<List<Integer>, Prediction> found = new LinkedHashMap<>();
    /** The sets of semaphores that may deadlock, or null if any might. */
    private Set<List<Integer>> suspects;
    private boolean folded = true;
    private int guards;

    GroupSearch(Program whole, Group group, SearchBudget budget) {
        this.whole = whole;
        this.group = group;
        this.budget = budget;
        Arrays.stream(group.members()).forEach(modelled::set);
    }

    Result run(ResourceGraph graph) {
        Program slice = Slice.of(whole, modelled);
        suspects = CountingBound.suspects(new TaskChains(slice).joined(), group.members(), graph)
                .orElse(group.semaphores().size() == 1 ? Set.of(List.of(group.members()[0])) : null);
        boolean finished = isNothingLeft() || search(slice);
        while (!finished && !budget.isSpent()) {
            budget.spend(whole.steps.length);
            finished = search(Slice.of(whole, modelled));
        }
        return new Result(found, finished);
    }

    private boolean isNothingLeft() {
        return suspects != null && found.keySet().containsAll(suspects);
    }

    /** Returns false if the budget ran out, or the model had to be refined. */
    private boolean search(Program slice) {
        var chains = new TaskChains(slice);
        var folding = new LoopFolding();
        Program program = folded ? folding.fold(chains.joined()) : slice;
        var search = new StateSearch(program, folding, budget);
        while (search.nextStandstill()) {
            budget.spend(GRAPH_COST * program.steps.length);
            for (Deadlock deadlock : new WaitForGraph(search.machine()).deadlocks()) {
                if (!found.containsKey(deadlock.semaphores()) && !confirm(search, chains, folding, deadlock)) {
                    return false;
                }
            }
            if (isNothingLeft()) {
                return true;
            }
        }
        return !budget.isSpent();
    }

    private boolean confirm(StateSearch search, TaskChains chains, LoopFolding folding, Deadlock deadlock) {
        Machine machine = search.machine();
        var stuck = new ArrayList<Step>();
        Arrays.stream(deadlock.units()).forEach(unit -> stuck.add(machine.program.steps[machine.next[unit]]));
        List<Step> schedule = search.schedule();
        List<Step> trimmed = Witness.trim(machine.program, schedule, stuck);
        if (folded) {
            stuck.addAll(chains.stuckBehind(stuck));
        }
        int obstacle = Resources.NONE;
        for (List<Step> attempt : List.of(trimmed, schedule)) {
            budget.spend(whole.steps.length);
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
