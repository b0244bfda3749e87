/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.confirm;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Rule;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;

/** Records a program, and steers it into each of the risks that its traces show. */
public final class Confirmer {
    private static final Duration SHORTEST_HOLD = Duration.ofSeconds(1);
    private static final Duration LONGEST_FIRST_HOLD = Duration.ofSeconds(5);
    private static final Duration TIME_TO_PROVE = Duration.ofSeconds(5);
    /** For a program that has not been timed. */
    private static final Duration ASSUMED_RUN = Duration.ofSeconds(2);
    private static final String INTERVAL = "-XX:PartialDeadlockInterval=300";
    private static final String NO_HINTS = "-XX:LongWaitThreshold=0";

    private final Launcher launcher;
    private final Consumer<String> progress;
    private final long deadline;

    /** How long a run takes that is not held up; null until one has ended. */
    private Duration runTime;
    /** What is stuck without steering: leaked threads, or a deadlock that came by itself. */
    private List<Finding> unsteered = List.of();
    private boolean hasHung;

    public Confirmer(Launcher launcher, Duration budget, Consumer<String> progress) {
        this.launcher = launcher;
        this.progress = progress;
        deadline = System.nanoTime() + budget.toNanos();
    }

    private Duration timeLeft() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }

    private static boolean isDeadlock(List<Finding> proofs) {
        return proofs.stream().anyMatch(proof -> proof.check().total()
                || (proof.rule() == Rule.NO_OTHER_RULE && proof.waiting().lock() != null));
    }

    /** Runs the program once, and returns its traces. */
    public List<Path> record() throws BadInputException {
        progress.accept("recording the program");
        List<String> options = List.of(NO_HINTS, "-XX:DeadlockTraceFile=" + launcher.folder.resolve("%p.trace"));
        Launcher.Ending ending = launcher.run(options, true, timeLeft(), Confirmer::isDeadlock);
        runTime = ending.time();
        unsteered = ending.proofs();
        hasHung = ending.status() == null && isDeadlock(unsteered);
        List<Path> traces = new ArrayList<>(Stream.of(launcher.folder.toFile().listFiles())
                .filter(file -> file.getName().endsWith(".trace") && file.length() > 0).map(File::toPath).sorted()
                .toList());
        if (traces.isEmpty()) {
            throw new BadInputException("the command has started no JVM of Standstill, so nothing was recorded");
        } else if (ending.status() == null && !hasHung) {
            throw new BadInputException("the program did not end in the time given; raise --time");
        } else if (ending.status() != null && ending.status() != 0) {
            throw new BadInputException("the program has failed by itself, with status " + ending.status()
                    + "; to confirm its deadlocks all the same, record it and give the traces");
        } else if (traces.size() > 1 && !launcher.isJava()) {
            traces.remove(launcher.folder.resolve(ending.pid() + ".trace")); // That is the build tool.
        }
        return traces;
    }

    /** Returns the proofs if the recorded run itself has deadlocked; else none. */
    public List<Finding> hang() {
        return hasHung ? unsteered : List.of();
    }

    /** Gives each risk its tries. They take turns, so that a lack of time leaves none untried if it can be helped. */
    public Forecast confirm(Trace trace, Forecast forecast, int mostTries) throws BadInputException {
        Plan plan = new Plan(trace, forecast);
        List<Risk> risks = new ArrayList<>();
        for (Risk risk : forecast.risks()) {
            boolean isMet = hang().stream().anyMatch(proof -> plan.isMetBy(risk.first(), proof));
            risks.add(new Risk(risk.predictions(), new Risk.Trial(0, 0, isMet ? hang() : List.of(),
                    isMet ? launcher.asText(List.of("-XX:+ExitOnPartialDeadlock")) : null)));
        }
        for (int attempt = 1; attempt <= mostTries; attempt++) {
            for (int i = 0; i < risks.size() && !timeLeft().isNegative(); i++) {
                if (!risks.get(i).isConfirmed()) {
                    progress.accept("steering into risk " + (i + 1) + " of " + risks.size() + ", try " + attempt);
                    risks.set(i, steer(plan, risks.get(i), attempt));
                }
            }
        }
        return forecast.withRisks(risks);
    }

    private Risk steer(Plan plan, Risk risk, int attempt) throws BadInputException {
        Duration hold = holdFor(attempt);
        String steering = "-XX:DeadlockSteering=" + plan.of(risk.first(), attempt, hold);
        // Each party may time out twice.
        Duration limit = runTime == null ? timeLeft() : Collections.min(List.of(timeLeft(), runTime.multipliedBy(3)
                .plus(hold.multipliedBy(2L * risk.first().parties().size())).plus(TIME_TO_PROVE)));
        Predicate<List<Finding>> isMet =
                proofs -> newAmong(proofs).stream().anyMatch(proof -> plan.isMetBy(risk.first(), proof));
        Launcher.Ending ending = launcher.run(List.of(steering, INTERVAL, NO_HINTS), false, limit, isMet);
        if (isMet.test(ending.proofs())) {
            // A thread that the program leaks anyway would end the replay too soon.
            String replay = launcher.asText(unsteered.isEmpty() ? List.of(steering, INTERVAL,
                    "-XX:+ExitOnPartialDeadlock") : List.of(steering, INTERVAL));
            return new Risk(risk.predictions(), new Risk.Trial(attempt, 0, newAmong(ending.proofs()), replay));
        } else if (runTime == null && ending.status() != null) {
            if (!launcher.hasDetected()) {
                throw new BadInputException("the command has started no JVM of Standstill");
            }
            runTime = ending.time();
        }
        return new Risk(risk.predictions(), new Risk.Trial(attempt,
                risk.trial().overdue() + (ending.status() == null ? 1 : 0), List.of(), null));
    }

    /** The parties are mostly near each other in time, also in a long run. Later tries allow for more. */
    private Duration holdFor(int attempt) {
        Duration run = Objects.requireNonNullElse(runTime, ASSUMED_RUN);
        Duration longest = LONGEST_FIRST_HOLD.multipliedBy(1L << Math.min((attempt - 1) / 2, Byte.SIZE));
        return Collections.max(List.of(SHORTEST_HOLD, Collections.min(List.of(run, longest))));
    }

    private List<Finding> newAmong(List<Finding> proofs) {
        return proofs.stream().filter(proof -> hasHung
                || unsteered.stream().noneMatch(known -> known.stack().equals(proof.stack()))).toList();
    }
}
