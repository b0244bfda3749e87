/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each kind of lock deadlock is predicted from a written trace, and each kind of safe trace gives nothing
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.locks
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main KindsTest
 */

import static traces.Checker.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jdeadlock.predict.Census;
import jdk.jdeadlock.predict.Outcome;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Party;
import jdk.jdeadlock.predict.locks.LockAnalysis;
import jdk.jdeadlock.read.BadInputException;
import traces.Checker;
import traces.Explorer;
import traces.MemoryTrace;

/** The answers are model-labelled, and checked against every schedule where the trace is well formed. */
public class KindsTest {
    private static final String XY = " +X +Y -Y -X ";
    private static final String YX = " +Y +X -X -Y ";
    private static final String RING = "1: take_permits(S,1) +X +Y -Y -X give_permits(S,1)"
            + " 2: take_permits(S,1) +Y +Z -Z -Y give_permits(S,1) 3: take_permits(S,1) +Z +X -X -Z give_permits(S,1)";

    public static void main(String[] args) throws BadInputException {
        cycles();
        guards();
        orders();
        readers();
        waits();
        semaphores();
        oddTraces();
    }

    private static void cycles() throws BadInputException {
        witnessed("XY", "0:" + XY + "1:" + YX);
        witnessed("XYZ", "0:" + XY + "1: +Y +Z -Z -Y 2: +Z +X -X -Z");
        witnessed("XY", "0:" + XY + XY + "1:" + YX + "2:" + YX + "3: +Z" + XY + "-Z");
        witnessed("XY XZ", "0: +X +Y +Z -Z -Y -X 1:" + YX + "2: +Z +X -X -Z");
        witnessed("XY", "0: try_acquire(X) +Y -Y -X 1:" + YX);
        witnessed("YZ", "0: +X +Y -X +Z -Z -Y 1: +Z +Y -Y -Z +X -X");
        safe("0:" + XY + YX + "1: +X -X +Y -Y");
        safe("0:" + XY + "+Y +Z -Z -Y 1: +Z +X -X -Z +Y -Y");
        safe("0:" + XY + "1: +Y try_acquire(X) -X -Y");
        possible("XY", "0:" + XY + "write(V) 1: read(V)" + YX);
        witnessed("XY", "0:" + XY + "write(V)" + XY + "1: read(V)" + YX);
        witnessed("XY", "0:" + XY + "read(V) 1: write(V)" + YX);
        // Only a schedule that swaps the two sections of G gets there.
        possible("XY", "0: +G" + XY + "-G 1: +G -G" + YX);
    }

    private static void guards() throws BadInputException {
        safe("0: +G" + XY + "-G 1: +G" + YX + "-G");
        safe("0: +G" + XY + "-G 1: acquire_shared(G)" + YX + "release_shared(G)");
        witnessed("XY", "0: acquire_shared(G)" + XY + "release_shared(G) 1: acquire_shared(G)" + YX
                + "release_shared(G)");
        safe("0: +G fork(1) 1:" + XY + "0: join(1) -G 2: +G" + YX + "-G");
        safe("0: +G fork(1) 1:" + XY + "0: try_join(1) -G 2: +G fork(3) 3:" + YX + "2: join(3) -G");
        safe("0: +G signal(T) 1: await(T)" + XY + "signal(F) 0: await(F) -G 2: +G" + YX + "-G");
        witnessed("XY", "0: +G fork(1) fork(2) 1:" + XY + "2:" + YX + "0: join(1) join(2) -G 3: +G -G");
        witnessed("XY", "0: +G fork(1)" + YX + "1:" + XY + "0: join(1) -G 3: +G -G");
        witnessed("XY", "0: +G fork(1) 1:" + XY + "0: -G join(1) 2: +G" + YX + "-G");
    }

    private static void orders() throws BadInputException {
        safe("0:" + XY + "fork(1) 1:" + YX);
        safe("0: fork(1) 1:" + XY + "0: join(1) fork(2) 2:" + YX);
        safe("0: fork(1) 1:" + XY + "0: try_join(1)" + YX);
        safe("0:" + XY + "signal(L) 2: signal(L) 1: await(L)" + YX);
        safe("0:" + XY + "signal(L) 1: try_await(L)" + YX + "signal(M) 0: await(M)" + XY);
        safe("0: +G fork(1)" + XY + "-G 1: +G -G" + YX);
        witnessed("XY", "0:" + XY + "signal(L)" + XY + "1: await(L)" + YX);
        witnessed("XY", "0: signal(L) 1: await(L) 2:" + XY + "signal(L) 1:" + YX);
    }

    private static void readers() throws BadInputException {
        String readBoth = "0: acquire_shared(X) acquire_shared(Y) release_shared(Y) release_shared(X)"
                + " 1: acquire_shared(Y) acquire_shared(X) release_shared(X) release_shared(Y) ";
        String readThenLock = "0: acquire_shared(X) +Y -Y release_shared(X)"
                + " 1: +Y acquire_shared(X) release_shared(X) -Y ";
        safe(readBoth);
        safe(readBoth + "2: +X -X");
        witnessed("XY", readBoth + "2: +X -X 3: +Y -Y");
        safe(readThenLock);
        safe(readThenLock + "2: try_acquire(X) -X");
        safe(readThenLock + "2: join(0) +X -X");
        witnessed("XY", readThenLock + "2: +X -X");
        witnessed("XY", "0: acquire_shared(X) +Y -Y release_shared(X) 1:" + YX);
        witnessed("XY", "0: +X acquire_shared(X) -X +Y -Y release_shared(X) 1:" + YX);
    }

    private static void waits() throws BadInputException {
        witnessed("XY", "0: +Y fork(1) 1: +X -X 0: join(1) -Y 2:" + XY);
        witnessed("XY", "0: +Y fork(1) 1: fork(3) 3: +X -X 1: join(3) 0: join(1) -Y 2:" + XY);
        witnessed("XY", "0: +Y signal(T) 1: await(T) +X -X signal(F) 0: await(F) -Y 2:" + XY);
        witnessed("XY", "1: +X -X signal(L) 3: signal(L) 0: +Y await(L) -Y 2:" + XY);
        witnessed("XY", "0: +Y fork(1) 1: +X -X 0: join(1) -Y 2: +X fork(3) 3: +Y -Y 2: join(3) -X");
        witnessed("X", "0: fork(1) 1: +X -X 0: +X join(1) -X");
        witnessed("X", "1: +X signal(L) 0: await(L) 1: join(0) -X 2: +X join(0) -X");
        witnessed("X", "1: +X -X signal(T) 2: await(T) signal(F) 0: +X await(F) -X");
        safe("0: fork(1) 1: +X -X 0: +X try_join(1) -X");
        safe("1: +X -X signal(L) 0: +X try_await(L) -X");
        safe("1: signal(L) +X -X 0: +X await(L) -X");
        safe("0: fork(1) 1: +X -X signal(L) 0: await(L) +X join(1) -X");
        safe("0: +G +Y fork(1) 1: +X -X 0: join(1) -Y -G 2: +G" + XY + "-G");
        // Object.wait on the outer lock.
        witnessed("XY", "0: +X +Y -X +X -Y -X 1:" + XY);
    }

    private static void semaphores() throws BadInputException {
        String around = " take_permits(S,1)" + XY + "give_permits(S,1) 1: take_permits(S,1)" + YX + "give_permits(S,1)";
        safe("0: new_permits(S,1)" + around + " 2: take_permits(S,1) give_permits(S,1)");
        witnessed("XY", "0: new_permits(S,2)" + around);
        safe("0: new_permits(S,3) take_permits(S,3)" + XY + "give_permits(S,3) 1: take_permits(S,1)" + YX);
        safe("0: new_permits(S,2) " + RING);
        witnessed("XYZ", "0: new_permits(S,3) " + RING);
        safe("0: new_permits(S,0)" + XY + "give_permits(S,1) 1: take_permits(S,1)" + YX);
        safe("0: new_permits(S,0)" + XY + "give_permits(S,1) 2: give_permits(S,1) 1: take_permits(S,2)" + YX);
        safe("0: new_permits(S,0) fork(1) 1:" + XY + "give_permits(S,1) 0: take_permits(S,1) fork(2) 2:" + YX
                + "give_permits(S,1) 0: take_permits(S,1)");
        safe("0: new_permits(S,0) new_permits(R,0)" + XY + "give_permits(S,1) 1: take_permits(S,1) give_permits(R,1)"
                + " 2: take_permits(R,1)" + YX);
        witnessed("XY", "0: new_permits(S,0) 2: give_permits(S,1) 0:" + XY + "give_permits(S,1) 1: take_permits(S,1)"
                + YX);
    }

    private static void oddTraces() throws BadInputException {
        witnessed("XY", "0: request(X) +X 1: request(Y) +Y request(X) 0: request(Y)");
        witnessed("XY", "0: request(X) +X request(Y) +Y -Y -X 1: request(Y) +Y request(X) +X");
        witnessed("XY", "0: +X +Y -X -Y 1: -Z +Y request(X)");
        witnessed("XY", "0: +W 1: +W -W 0: -W" + XY + "2:" + YX);
        expect("", false, "0: join(0) fork(0) fork(99999999999) join(77) await(L) -X request(X) 1: +X request(X)");
    }

    private static void safe(String text) throws BadInputException {
        expect("", false, text);
        require(new Explorer(MemoryTrace.parse(text)).lockCycles().isEmpty(), "a trace that is safe: " + text);
    }

    private static void possible(String locks, String text) throws BadInputException {
        expect(locks, false, text);
    }

    private static void witnessed(String locks, String text) throws BadInputException {
        expect(locks, true, text);
    }

    /** Takes the letters of each set of locks, with a space between the sets. */
    private static void expect(String sets, boolean witnessed, String text) throws BadInputException {
        MemoryTrace trace = MemoryTrace.parse(text);
        Outcome outcome = LockAnalysis.run(trace, Census.of(trace));
        List<String> found = new ArrayList<>();
        for (Prediction prediction : outcome.predictions()) {
            Set<Long> locks = Explorer.locks(prediction.parties().stream().map(Party::wants).toList());
            found.add(locks.stream().map(lock -> Character.toString(lock.intValue())).collect(Collectors.joining()));
            require(prediction.witnessed() == witnessed, "witnessed to be " + witnessed + " in " + text);
            if (witnessed) {
                Checker.replayCycle(trace, prediction);
            }
        }
        found.sort(null);
        require(String.join(" ", found).equals(sets) && outcome.unexplored().isEmpty(),
                "'" + sets + "', not " + found + ", in " + text);
    }
}
