/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jdeadlock.merge.Diagram.Arrow;
import jdk.jdeadlock.predict.Prediction;
import jdk.jdeadlock.predict.Prediction.Event;
import jdk.jdeadlock.predict.Prediction.Party;

/**
 * The wait-for graph of a prediction, cut down to what a person can read. Of a long ring it keeps a party for each
 * set of locations, since the one that differs from the rest is most likely at fault.
 */
public record Sketch(List<Box> boxes, List<Arrow> arrows) {
    private static final int LARGEST_WHOLE_RING = 8;
    private static final int MOST_ROLES = 12;

    /** One party or, if it is not {@code shown}, a run of {@code count} that are left out, from that party on. */
    public record Box(Party party, boolean shown, int count) {
    }

    /** Something that can be held or waited for. */
    private record Resource(Operand kind, long identity) {
        static Resource of(Event event) {
            return new Resource(Operand.of(event.op()), event.operand());
        }
    }

    public static Sketch of(Prediction prediction, Glossary glossary) {
        List<Party> parties = prediction.parties();
        List<Box> boxes = new ArrayList<>();
        Set<Risk.Role> roles = new HashSet<>();
        int[] boxOf = new int[parties.size()];
        for (int i = 0; i < parties.size(); i++) {
            Party party = parties.get(i);
            boolean isNew = roles.size() < MOST_ROLES && roles.add(Risk.Role.of(party, glossary));
            boolean shown = isNew || i < 2 || parties.size() <= LARGEST_WHOLE_RING;
            if (shown || boxes.get(boxes.size() - 1).shown()) {
                boxes.add(new Box(party, shown, 1));
            } else {
                Box run = boxes.remove(boxes.size() - 1);
                boxes.add(new Box(run.party(), false, run.count() + 1));
            }
            boxOf[i] = boxes.size() - 1;
        }
        return new Sketch(boxes, arrows(parties, boxOf));
    }

    /** A party waits for all others that have what it wants or, if none has, for the next. */
    private static List<Arrow> arrows(List<Party> parties, int[] boxOf) {
        Map<Resource, Set<Integer>> holders = new HashMap<>();
        for (int i = 0; i < parties.size(); i++) {
            List<Resource> held = new ArrayList<>(parties.get(i).holds().stream().map(Resource::of).toList());
            held.add(new Resource(Operand.UNIT, parties.get(i).unit()));
            for (Resource resource : held) {
                holders.computeIfAbsent(resource, key -> new LinkedHashSet<>()).add(boxOf[i]);
            }
        }
        Set<Arrow> arrows = new LinkedHashSet<>();
        for (int i = 0; i < parties.size(); i++) {
            Set<Integer> targets = holders.getOrDefault(Resource.of(parties.get(i).wants()), Set.of());
            if (Set.of(boxOf[i]).containsAll(targets)) {
                targets = Set.of(boxOf[(i + 1) % parties.size()]);
            }
            for (int target : targets) {
                if (target != boxOf[i] || parties.size() == 1) {
                    arrows.add(new Arrow(boxOf[i], target));
                }
            }
        }
        return List.copyOf(arrows);
    }
}
