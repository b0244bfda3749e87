/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.forecast.Glossary;
import jdk.jdeadlock.forecast.Operand;
import jdk.jdeadlock.forecast.Sketch;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;

/** Puts the events of a prediction into words. Nothing is escaped. */
final class Phrases {
    private static final int MOST_HOLDS = 4;
    private static final int LONGEST_NAME = 300;

    /** What a party holds or wants, such as {@code holds java.util.Vector #12}. A mere count has no event. */
    record Claim(String text, Optional<Event> event) {
    }

    private final Glossary glossary;

    Phrases(Glossary glossary) {
        this.glossary = glossary;
    }

    /** Returns the name of a box's party, or says how many it stands for. */
    String heading(Sketch.Box box) {
        return box.shown() ? glossary.unitName(box.party().unit())
                : "... " + Words.number(box.count()) + " more, from " + glossary.unitName(box.party().unit()) + " on";
    }

    /** Returns what the party of a box holds, and then what it wants. */
    List<Claim> claims(Sketch.Box box) {
        List<Claim> claims = new ArrayList<>();
        if (!box.shown()) {
            return claims;
        }
        Party party = box.party();
        for (Event hold : party.holds().subList(0, Math.min(party.holds().size(), MOST_HOLDS))) {
            String taker = hold.unit() == party.unit() ? "" : ", taken by " + glossary.unitName(hold.unit());
            claims.add(new Claim("holds " + operand(hold) + taker, Optional.of(hold)));
        }
        if (party.holds().size() > MOST_HOLDS) {
            claims.add(new Claim("and " + Words.number(party.holds().size() - MOST_HOLDS) + " more", Optional.empty()));
        }
        claims.add(new Claim(wish(party.wants()), Optional.of(party.wants())));
        return claims;
    }

    Optional<String> place(Event event) {
        return glossary.location(event).map(location -> "at " + Captions.clipped(location, LONGEST_NAME));
    }

    /** Says what an event is stuck for. */
    String wish(Event event) {
        if (glossary.isEndOfHolder(event)) {
            return "ends without unlocking it";
        }
        return switch (Operand.of(event.op())) {
            case UNIT -> "waits for " + operand(event) + " to end";
            case SIGNAL -> "waits for " + operand(event);
            default -> "wants " + operand(event);
        };
    }

    /** Says who does what, and where. */
    String sentence(Event event) {
        return glossary.unitName(event.unit()) + ' ' + deed(event) + place(event).map(place -> ' ' + place).orElse("");
    }

    private String deed(Event event) {
        String verb = switch (event.op()) {
            case ACQUIRE, ACQUIRE_SHARED, TRY_ACQUIRE, TRY_ACQUIRE_SHARED, TAKE_PERMITS, TRY_TAKE_PERMITS -> "takes";
            case RELEASE, RELEASE_SHARED, GIVE_PERMITS -> "releases";
            case REQUEST -> "asks for";
            case FORK -> "starts";
            case JOIN, TRY_JOIN -> "sees the end of";
            case SIGNAL -> "signals";
            case AWAIT, TRY_AWAIT -> "gets the signal of";
            case NEW_PERMITS -> "creates";
            case READ -> "reads";
            case WRITE -> "writes";
        };
        return verb + ' ' + operand(event);
    }

    String object(long object) {
        return Captions.clipped(glossary.objectName(object), LONGEST_NAME);
    }

    private String operand(Event event) {
        return switch (event.op()) {
            case ACQUIRE_SHARED, TRY_ACQUIRE_SHARED, RELEASE_SHARED -> "the read lock of " + object(event.operand());
            case FORK, JOIN, TRY_JOIN -> glossary.unitName((int) event.operand());
            case NEW_PERMITS -> object(event.operand()) + " with " + Words.count(event.count(), "permit");
            case TAKE_PERMITS, TRY_TAKE_PERMITS, GIVE_PERMITS ->
                    Words.count(event.count(), "permit") + " of " + object(event.operand());
            case READ, WRITE -> "a variable";
            default -> object(event.operand());
        };
    }
}
