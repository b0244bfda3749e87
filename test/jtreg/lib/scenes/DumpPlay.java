/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import scenes.Scene.Role;
import standstill.Inspector;
import standstill.Report;

/** Plays every scene in a stock JVM, and judges what {@code jdeadlock inspect} makes of it. */
public final class DumpPlay {
    static volatile boolean isPlaying;

    private static final int MOST_INSPECTIONS = 4;

    /** These break an assumption that the manual lists for dumps, so their threads may be reported as stuck. */
    private static final Set<String> ASSUMED = Set.of("HiddenWakers.jniWeakHandle",
            "PoolQueues.resizedPoolIsResizedAgain");

    /** The kinds that a dump cannot prove: dead locals, and timeouts. */
    private static final String BEYOND = "Locals\\..*|Reachability\\.timeoutOfCenturies/.*"
            // A compiled frame has no root for an object that it only keeps locked, or has no more use for.
            + (System.getProperty("java.vm.info").contains("compiled mode")
                    ? "|Ownership\\.(nestedMonitorLockout|joinWhileHoldingWorkersMonitor|joinItself)/.*" : "");

    private DumpPlay() {
    }

    public static void main(String[] args) {
        Play.run(() -> {
            isPlaying = true;
            Play.setUp(Play.ALL);
            List<String> missing;
            int inspections = 0;
            // A thread that is still on its way to its wait counts as running.
            do {
                Inspector proofs = Inspector.inspectSelf();
                expectNoFalseProof(proofs);
                missing = missing(proofs);
            } while (!missing.isEmpty() && ++inspections < MOST_INSPECTIONS);
            if (!missing.isEmpty()) {
                throw new AssertionError("missed " + missing);
            }
            Play.release();
            expectNoFalseProof(Inspector.inspectSelf());
            System.out.println(Play.roles().count() + " threads were judged right");
        });
    }

    private static void expectNoFalseProof(Inspector proofs) {
        Map<String, Fate> fates = Play.roles().collect(Collectors.toMap(Role::name, Role::fate, (one, other) -> one));
        Set<String> alarms = proofs.all()
                .filter(proof -> !fates.getOrDefault(proof.thread(), Fate.RUNS).allows(proof.verdict()))
                .filter(proof -> !ASSUMED.contains(proof.thread().split("/")[0]))
                .map(proof -> proof.thread() + " " + proof.verdict()).collect(Collectors.toCollection(TreeSet::new));
        if (!alarms.isEmpty()) {
            throw new AssertionError("false proofs: " + alarms);
        }
    }

    /** The files must give all that the process has, but for parks that anyone may end. */
    private static List<String> missing(Inspector proofs) {
        List<String> missing = new ArrayList<>();
        Play.roles().filter(role -> role.fate().isReported() && !role.name().matches(BEYOND)).forEach(role -> {
            Report proof = proofOf(role, proofs.attached());
            if (proof == null) {
                missing.add(role.name());
            } else if (proofOf(role, proofs.fromFiles()) == null && !isBarePark(proof)) {
                missing.add(role.name() + " in the files");
            } else {
                proof.expect("tracer=heap-dump", "thread.id=" + role.id()).expect(role.pairs().toArray(String[]::new));
            }
        });
        return missing;
    }

    private static Report proofOf(Role role, List<Report> proofs) {
        return proofs.stream().filter(proof -> proof.thread().equals(role.name()))
                .filter(proof -> role.fate().isMetBy(proof.verdict())).findAny().orElse(null);
    }

    private static boolean isBarePark(Report proof) {
        List<?> stack = (List<?>) proof.get("stack");
        return stack.size() > 2 && stack.get(0).toString().contains("Unsafe.park")
                && (!stack.get(2).toString().contains("java.util.concurrent.") || proof.thread().contains(".custom"));
    }

    /** No MXBean knows virtual threads, and a reference to one would change its verdict. */
    static boolean isVirtualAndAlive(long id) {
        if (!Boolean.getBoolean("virtual")) {
            return false;
        }
        try {
            Object root = Class.forName("jdk.internal.vm.ThreadContainers").getMethod("root").invoke(null);
            Stream<?> threads = (Stream<?>) Class.forName("jdk.internal.vm.ThreadContainer").getMethod("threads")
                    .invoke(root);
            return threads.anyMatch(thread -> ((Thread) thread).getId() == id);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
