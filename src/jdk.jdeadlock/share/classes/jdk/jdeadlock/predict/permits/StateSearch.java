/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import jdk.jdeadlock.predict.permits.Step.Kind;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Visits the states of a program in which nothing more can or need run, by backtracking with memoization.
 *
 * <p>Gives, signals and awaits hold nobody up, so they run as soon as they can, and so does a take for which no other
 * unit competes. The other takes are the choices. Units that wait at a take stand in lines of like units, and only the
 * first of a line is tried. The lines of units that hold the least come first: that heads straight for the state in
 * which each holds something and wants more.
 */
final class StateSearch {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;

    private final Program program;
    private final LoopFolding folding;
    private final Machine machine;
    private final SearchBudget budget;
    private final Symmetry symmetry;
    private final LongIntMap visited = new LongIntMap();
    private long state;
    private int stepsRun;

    private final BitSet uncontested = new BitSet();
    private final int[] lineAt;
    private final int[] firstInLine;
    private final int[] behind;
    private final BitSet occupied = new BitSet();

    /** The position of each step that was run, and the complement of each take that joined its line. */
    private final IntList trail = new IntList();
    /** Per open choice, the length of the trail and the next line to try. */
    private final IntList choices = new IntList();
    private final IntList woken = new IntList();
    private boolean atNewState = true;

    StateSearch(Program program, LoopFolding folding, SearchBudget budget) {
        this.program = program;
        this.folding = folding;
        this.budget = budget;
        machine = new Machine(program);
        symmetry = new Symmetry(program, folding);
        lineAt = new int[program.steps.length];
        behind = new int[program.steps.length];
        firstInLine = new int[formLines()];
        Arrays.fill(firstInLine, NONE);
        for (int unit = program.units() - 1; unit >= 0; unit--) {
            if (machine.next[unit] == program.start(unit)) {
                advance(unit);
            }
        }
    }

    Machine machine() {
        return machine;
    }

    /** Returns the steps that lead to the machine's state. */
    List<Step> schedule() {
        var schedule = new ArrayList<Step>();
        for (int i = 0; i < trail.size(); i++) {
            if (trail.get(i) >= 0) {
                schedule.add(program.steps[trail.get(i)]);
            }
        }
        return schedule;
    }

    /** Moves to the next state with steps left but none to run. Returns false if none, or no budget, is left. */
    boolean nextStandstill() {
        while (!budget.isSpent()) {
            if (atNewState) {
                int line = enabledLine(0);
                if (line != NONE && uncontested.get(firstInLine[line])) {
                    take(line);
                    continue;
                }
                atNewState = false;
                if (stepsRun < program.steps.length && visited.add(state)) {
                    budget.countState();
                    if (line == NONE) {
                        return true;
                    }
                    choices.add(trail.size());
                    choices.add(line);
                }
            }
            if (choices.isEmpty()) {
                return false;
            }
            int from = choices.removeLast();
            undoTo(choices.get(choices.size() - 1));
            int line = enabledLine(from);
            if (line == NONE) {
                choices.removeLast();
            } else {
                choices.add(line + 1);
                take(line);
                atNewState = true;
            }
        }
        return false;
    }

    /** Numbers the lines in the order in which they are tried, and returns how many there are. */
    private int formLines() {
        int[] taker = new int[program.resourceOf.length];
        Arrays.fill(taker, NONE);
        int[] takes = new int[lineAt.length];
        int count = 0;
        for (int at = 0; at < lineAt.length; at++) {
            if (program.steps[at].kind == Kind.TAKE) {
                takes[count++] = at;
                int slot = program.slotAt[at];
                taker[slot] = taker[slot] == NONE || taker[slot] == program.unitAt[at] ? program.unitAt[at] : SEVERAL;
            }
        }
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            int at = takes[i];
            uncontested.set(at, taker[program.slotAt[at]] != SEVERAL);
            long rank = uncontested.get(at) ? 0 : 1 + Math.min(program.steps[at].depth, 30);
            keys[i] = rank << 58 | symmetry.from(at) >>> 6;
        }
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        for (int i = 0; i < count; i++) {
            // Equal keys are found at the same index.
            lineAt[takes[i]] = Arrays.binarySearch(sorted, keys[i]);
        }
        return count;
    }

    private int enabledLine(int from) {
        int line = occupied.nextSetBit(from);
        int tried = 1;
        for (; line != NONE && !machine.isEnabled(firstInLine[line]); tried++) {
            line = occupied.nextSetBit(line + 1);
        }
        budget.spend(tried + ((line == NONE ? firstInLine.length : line) - from >> 10));
        return line;
    }

    private void take(int line) {
        int at = firstInLine[line];
        leaveLine(at);
        run(at);
        advance(program.unitAt[at]);
    }

    /** Runs the unit, and those that it wakes, as far as the next take. */
    private void advance(int first) {
        woken.add(first);
        while (!woken.isEmpty()) {
            int unit = woken.removeLast();
            while (!machine.hasEnded(unit)) {
                int at = machine.next[unit];
                if (program.steps[at].kind == Kind.TAKE) {
                    if (!folding.isLastTake(program.steps[at])) {
                        joinLine(at);
                        trail.add(~at);
                    }
                    break;
                } else if (!machine.isEnabled(at)) {
                    break;
                }
                run(at);
            }
        }
    }

    private void run(int at) {
        machine.run(at);
        trail.add(at);
        stepsRun++;
        state += symmetry.after(at) - symmetry.from(at);
        budget.spend(1 + program.wakes.end(at) - program.wakes.start(at));
        for (int wake = program.wakes.start(at); wake < program.wakes.end(at); wake++) {
            int await = program.wakes.at(wake);
            int unit = program.unitAt[await];
            if (unit != program.unitAt[at] && machine.next[unit] == await && machine.isEnabled(await)) {
                woken.add(unit);
            }
        }
    }

    private void undoTo(int length) {
        while (trail.size() > length) {
            int at = trail.removeLast();
            if (at < 0) {
                leaveLine(~at);
                continue;
            }
            machine.undo(at);
            stepsRun--;
            state -= symmetry.after(at) - symmetry.from(at);
            if (program.steps[at].kind == Kind.TAKE) {
                joinLine(at);
            }
        }
    }

    private void joinLine(int at) {
        behind[at] = firstInLine[lineAt[at]];
        firstInLine[lineAt[at]] = at;
        occupied.set(lineAt[at]);
    }

    private void leaveLine(int at) {
        firstInLine[lineAt[at]] = behind[at];
        if (behind[at] == NONE) {
            occupied.clear(lineAt[at]);
        }
    }
}
