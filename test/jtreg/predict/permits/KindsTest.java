/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each kind of deadlock on semaphores is predicted, and its safe twin is not
 * @library /predict/lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.predict jdk.jdeadlock/jdk.jdeadlock.predict.permits
 *          jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 * @run main KindsTest
 */

import static traces.Checker.require;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;

public class KindsTest {
    private static final String AB = " A< B< B> A> ";
    private static final String BA = " B< A< A> B> ";
    private static final String TWO = "A=1 B=1 ";

    public static void main(String[] args) {
        cycles();
        counts();
        guards();
        order();
        attempts();
        chains();
        mixed();
        signals();
        unfinished();
    }

    private static void requireRing(Prediction prediction) {
        List<Party> parties = prediction.parties();
        for (int i = 0; i < parties.size(); i++) {
            long wanted = parties.get(i).wants().operand();
            require(parties.get((i + 1) % parties.size()).holds().stream().anyMatch(hold -> hold.operand() == wanted),
                    "each party to want what the next holds: " + parties);
        }
    }

    private static void cycles() {
        Cases.risky("two orders", 2, TWO + "1:" + AB + "2:" + BA);
        Cases.safe("one order", TWO + "1:" + AB + "2:" + AB);
        Cases.safe("one thread, both orders", TWO + AB + BA);
        requireRing(Cases.risky("five seats", 5, Cases.philosophers(5, 5, 1)));
        Cases.safe("four seats", Cases.philosophers(5, 4, 1));
        var sets = Cases.decide("one prediction per set", Cases.parse(TWO + "C=1 1:" + AB + "2:" + BA + "3:" + BA
                + "4: B< C< C> B> 5: C< A< A> C>"), 2).stream().map(Cases::semaphores).collect(Collectors.toSet());
        require(sets.equals(Set.of(Set.of(65L, 66L), Set.of(65L, 66L, 67L))), "AB and ABC: " + sets);
    }

    private static void counts() {
        Prediction steps = Cases.risky("taken in steps", 2, "S=4" + Cases.threads(2, i -> "S<2 S<1 S>3"));
        for (Party party : steps.parties()) {
            require(party.wants().count() == 1 && party.holds().stream().map(Event::count).toList().equals(List.of(2)),
                    "to hold 2 and want 1: " + party);
        }
        Cases.safe("enough for one to finish", "S=5" + Cases.threads(2, i -> "S<2 S<1 S>3"));
        Cases.safe("taken at once", "S=4" + Cases.threads(2, i -> "S<3 S>3"));
        Cases.safe("a spare permit", "A=2 B=1 1:" + AB + "2:" + BA);
        Cases.risky("a rival for the spare permit", 3, "A=2 B=1 1:" + AB + "2:" + BA + "3:" + AB);
        Cases.safe("unknown permits", "B=1 1:" + AB + "2:" + BA);
    }

    private static void guards() {
        Cases.safe("a guard lock", TWO + "1: +G" + AB + "-G 2: +G" + BA + "-G");
        Cases.safe("steps inside a monitor", "S=4" + Cases.threads(2, i -> "+G S<2 S<1 -G S>3"));
        Cases.safe("a guard semaphore", TWO + "G=1 1: G<" + AB + "G> 2: G<" + BA + "G>");
        Cases.safe("a reader against a writer",
                TWO + "1: acquire_shared(G)" + AB + "release_shared(G) 2: +G" + BA + "-G");
        Cases.safe("a downgraded writer against a writer",
                TWO + "1: +G acquire_shared(G) -G" + AB + "release_shared(G) 2: +G" + BA + "-G");
        Cases.risky("two readers", 2, TWO + "1: acquire_shared(G)" + AB + "release_shared(G)"
                + " 2: acquire_shared(G)" + BA + "release_shared(G)");
        Cases.safe("a guard that the parent holds", TWO + "+G fork(1) 1:" + AB + "0: join(1) -G 2: +G" + BA + "-G");
        Cases.risky("a guard that one forgets once", 2, TWO + "1: +G" + AB + "-G" + AB + "2: +G" + BA + "-G");
        Cases.safe("a guard per pair", TWO + Cases.each(12, i -> i + 1 + ": +" + (100 + i) + AB + "-" + (100 + i))
                + "13:" + Cases.each(12, i -> "+" + (100 + i)) + BA + Cases.each(12, i -> "-" + (100 + i)));
    }

    private static void order() {
        Cases.safe("a join", TWO + "fork(1) 1:" + AB + "0: join(1) fork(2) 2:" + BA);
        Cases.safe("a timed join", TWO + "fork(1) 1:" + AB + "0: try_join(1)" + BA);
        Cases.safe("a thread without events", TWO + AB + "fork(2) 1: join(2)" + BA);
        Cases.safe("a latch", TWO + "1:" + AB + "signal(L) 2: await(L)" + BA);
        Cases.risky("a latch too early", 2, TWO + "1: signal(L)" + AB + "2: await(L)" + BA);
        Cases.safe("a semaphore as the latch", TWO + "L=0 1:" + AB + "L> 2: L<" + BA);
        Cases.safe("a pool of one thread", TWO + Cases.each(40,
                i -> i + 1 + ": try_await(P)" + (i % 2 == 0 ? AB : BA) + "signal(P)"));
    }

    private static void attempts() {
        Cases.safe("the inner take is a try", TWO + "1:" + AB + "2: B< A? A> B>");
        Cases.risky("the outer take is a try", 2, TWO + "1:" + AB + "2: B? A< A> B>");
        Cases.safe("a try that would fail first", TWO + "G=1 1: G<" + AB + "G> 2: G?" + BA + "G>");
        Cases.safe("a timed wait for a child", "S=1 S< fork(1) 1: S> S< S> 0: try_join(1)");
        Cases.safe("a timed wait with a permit", "S=1 1: S< S> signal(F) 2: S< try_await(F) S>");
        Cases.risky("a bystander's try", 2, TWO + "1: A< signal(L) B< B> A> 2:" + BA + "3: await(L) A? A>");
    }

    private static void chains() {
        Prediction meals = Cases.risky("philosophers as chains", 3, chains(false));
        for (Party party : meals.parties()) {
            require(party.holds().size() == 1 && party.holds().get(0).unit() == party.unit() - 1,
                    "the fork of the stage before: " + party);
        }
        requireRing(meals);
        Cases.safe("chains in turn", chains(true));
        Cases.risky("a permit held over a future", 2, "S=1" + Cases.stage(1, "S< S>") + "0: S< await(3001) S>");
        Cases.risky("a permit held over a latch", 2, "S=1 1: S< S> signal(L) 2: S< await(L) S>");
        String parents = "1: S< fork(3) 3: S< S> 1: join(3) S> 2: S< fork(4) 4: S< S> 2: join(4) S>";
        Cases.risky("permits held over children", 4, "S=2 " + parents);
        Cases.safe("a permit left for the children", "S=3 " + parents);
        Cases.safe("the submitter takes, the task gives",
                "S=1" + Cases.each(5, i -> "0: S<" + Cases.stage(i + 1, "S>")));
    }

    private static String chains(boolean inTurn) {
        return "10=1 11=1 12=1" + Cases.each(3, i -> {
            int left = 10 + i;
            int right = 10 + (i + 1) % 3;
            return Cases.stage(3 * i + 1, left + "<", inTurn && i > 0 ? new int[] {3 * i} : new int[0])
                    + Cases.stage(3 * i + 2, right + "<", 3 * i + 1)
                    + Cases.stage(3 * i + 3, right + "> " + left + ">", 3 * i + 2);
        }) + "0: await(3003) await(3006) await(3009)";
    }

    private static void mixed() {
        requireRing(Cases.risky("a monitor and a permit", 2, "S=1 1: +M S< S> -M 2: S< +M -M S>"));
        Cases.risky("through six locks", 7, "S=1 1: S< +10 -10 S>" + Cases.each(5,
                i -> "%d: +%d +%d -%3$d -%2$d".formatted(i + 2, i + 10, i + 11)) + "7: +15 S< S> -15");
        Cases.safe("a tried lock", "S=1 1: +M S< S> -M 2: S< try_acquire(M) -M S>");
        Cases.safe("locks alone", "S=1 1: +X +Y S< S> -Y -X 2: +Y +X -X -Y 3: S< await(L) S>");
    }

    private static void signals() {
        Cases.risky("a signal awaited inside its sender's lock", 2, "S=0 1: +M S> -M 2: +M S< -M");
        Cases.safe("a signal awaited outside", "S=0 1: +M S> -M 2: S< +M -M");
        Cases.safe("negative permits", "S=-1 1: S> 2: S> 0: S< S>");
        Cases.safe("ping-pong", "A=0 B=0" + Cases.each(5, i -> "1: A> 2: A< B> 1: B<"));
        Cases.safe("a buffer", "E=1 F=0 M=1" + Cases.each(3, i -> "1: E< M< M> F> 2: F< M< M> E>"));
        Cases.decide("a buffer that takes its mutex first",
                Cases.parse("E=1 F=0 M=1" + Cases.each(3, i -> "1: M< E< M> F> 2: F< M< M> E>")), 1);
    }

    private static void unfinished() {
        Cases.safe("a permit is kept", "S=1 1: S< S> 2: S<");
        Cases.safe("a permit is kept from one who takes two", "S=2 1: S< S< S>2 2: S<");
        Cases.safe("a lock is kept", "S=1 1: S< +M -M S> 2: S< S> 3: +M");
        Cases.safe("daemon consumers", "S=0 S>2 1: S< signal(L) 2: S< 0: await(L) S> 1: S<");
        Cases.safe("a producer is cut off", "E=1 F=0 1: E< F> 2: F< E> 3: E<");
        Cases.safe("a consumer is cut off", "E=1 F=0 1: E< F> 2: F< E> 3: E< F> 4: F<");
        Cases.safe("cut off inside the mutex", "E=2 F=0 M=1"
                + Cases.each(3, i -> i + 1 + ": E< M< F> M> 4: F< M< E> M>") + "5: E< M< F>");
        Cases.safe("consumers are woken to end", "E=1 F=0 1: E< F> 2: F< E> 1: E< F> 2: F< E> 0: F>2 2: F< 3: F<");
        Cases.risky("killed while holding both", 2, TWO + "1:" + AB + "2: B< A<");
        Cases.risky("hung on the second round", 2, TWO + "1:" + AB + "2:" + BA + "1: A< 2: B<");
    }
}
