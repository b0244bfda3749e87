/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import jdk.jdeadlock.merge.Diagram;
import jdk.jdeadlock.merge.Diagram.Arrow;
import jdk.jdeadlock.render.Card.Line;

/**
 * Draws a wait-for graph as one column of boxes, the causes on top: Java's frames are too wide for boxes side by side.
 * Neighbours are joined directly. Any other arrow runs beside the column, in a lane that it shares with the other
 * arrows to the same box: on the right if it starts at a cause, else on the left. So no arrow crosses a box.
 */
final class SvgDiagram {
    private static final int CHARACTER_WIDTH = 8;
    private static final int LINE_HEIGHT = 18;
    private static final int PADDING = 10;
    private static final int BOX_WIDTH = Card.COLUMNS * CHARACTER_WIDTH + 2 * PADDING;
    private static final int GAP = 34;
    private static final int MARGIN = 4;
    private static final int LANE_WIDTH = 14;
    private static final int ARROWHEAD = 9;

    private final Markup svg;
    private final List<Card> cards;
    private final List<Arrow> arrows;
    /** The boxes that the lanes lead to, from the inside out. */
    private final List<Integer> leftLanes;
    private final List<Integer> rightLanes;
    /** The top of each box, and where a further one would be. */
    private final int[] tops;
    private final int firstVictim;
    private final int left;

    private SvgDiagram(List<Card> cards, List<Arrow> arrows, int firstVictim, Markup svg) {
        this.svg = svg;
        this.cards = cards;
        this.arrows = arrows;
        this.firstVictim = firstVictim;
        leftLanes = lanes(false);
        rightLanes = lanes(true);
        left = MARGIN + room(leftLanes);
        tops = new int[cards.size() + 1];
        tops[0] = MARGIN;
        for (int box = 0; box < cards.size(); box++) {
            tops[box + 1] = bottom(box) + GAP;
        }
    }

    static void draw(Diagram diagram, Markup into) {
        List<Card> cards = new ArrayList<>();
        List<Arrow> arrows = new ArrayList<>();
        int causes = (int) diagram.boxes().stream().filter(Diagram.Box::isCause).count();
        boolean blamesNobody = causes == 1 && diagram.arrows().stream().noneMatch(arrow -> arrow.from() == 0);
        if (blamesNobody) {
            cards.add(Card.ofAwaited(diagram.boxes().get(0).group().first()));
            arrows.add(new Arrow(1, 0));
        }
        int shift = cards.size();
        diagram.boxes().forEach(box -> cards.add(Card.of(box)));
        diagram.arrows().forEach(arrow -> arrows.add(new Arrow(arrow.from() + shift, arrow.to() + shift)));
        new SvgDiagram(cards, arrows, shift + causes, into).draw();
    }

    /** Draws boxes that are all causes. */
    static void draw(List<Card> cards, List<Arrow> arrows, Markup into) {
        new SvgDiagram(cards, arrows, cards.size(), into).draw();
    }

    private List<Integer> lanes(boolean onRight) {
        return arrows.stream().filter(arrow -> !joinsNeighbours(arrow) && startsAtCause(arrow) == onRight)
                .map(Arrow::to).distinct().sorted(Comparator.reverseOrder()).toList();
    }

    private static int room(List<Integer> lanes) {
        return lanes.isEmpty() ? 0 : (lanes.size() + 1) * LANE_WIDTH;
    }

    private static boolean joinsNeighbours(Arrow arrow) {
        return Math.abs(arrow.from() - arrow.to()) == 1;
    }

    private boolean startsAtCause(Arrow arrow) {
        return arrow.from() < firstVictim;
    }

    private int bottom(int box) {
        return tops[box] + cards.get(box).lines().size() * LINE_HEIGHT + 2 * PADDING;
    }

    private void draw() {
        svg.add("<svg width=\"{}\" height=\"{}\" role=\"img\" aria-label=\"Wait-for graph\">\n",
                left + BOX_WIDTH + room(rightLanes) + MARGIN, bottom(cards.size() - 1) + MARGIN);
        for (int box = 0; box < cards.size(); box++) {
            box(box);
        }
        for (Arrow arrow : arrows) {
            svg.add("<g class=\"{}\">", startsAtCause(arrow) ? "arrow cycle" : "arrow");
            if (joinsNeighbours(arrow)) {
                straightArrow(arrow);
            } else {
                arrowInLane(arrow);
            }
            svg.add("</g>\n");
        }
        svg.add("</svg>\n");
    }

    private void box(int box) {
        svg.add("<g class=\"{}\"><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"6\"/>\n",
                cards.get(box).style(), left, tops[box], BOX_WIDTH, bottom(box) - tops[box]);
        int baseline = tops[box] + PADDING + LINE_HEIGHT * 3 / 4;
        for (Line line : cards.get(box).lines()) {
            svg.add("<text class=\"{}\" x=\"{}\" y=\"{}\">{}</text>\n", line.style(), left + PADDING, baseline,
                    line.text());
            baseline += LINE_HEIGHT;
        }
        svg.add("</g>\n");
    }

    private void straightArrow(Arrow arrow) {
        boolean down = arrow.to() > arrow.from();
        int x = left + BOX_WIDTH * (down ? 2 : 1) / 3;
        int start = down ? bottom(arrow.from()) : tops[arrow.from()];
        int tip = start + (down ? GAP : -GAP);
        int base = tip + (down ? -ARROWHEAD : ARROWHEAD);
        svg.add("<path d=\"M{} {}V{}\"/>", x, start, base);
        arrowhead(x, tip, x - ARROWHEAD / 2, base, x + ARROWHEAD / 2, base);
        svg.add("<text class=\"label\" x=\"{}\" y=\"{}\">waits for</text>", x + PADDING, (start + tip) / 2 + 4);
    }

    /** An arrow leaves a box near its bottom and enters one near its top, which also suits a loop. */
    private void arrowInLane(Arrow arrow) {
        boolean onRight = startsAtCause(arrow);
        int outwards = onRight ? 1 : -1;
        int side = onRight ? left + BOX_WIDTH : left;
        int lane = side + outwards * ((onRight ? rightLanes : leftLanes).indexOf(arrow.to()) + 2) * LANE_WIDTH;
        int y = tops[arrow.to()] + LINE_HEIGHT;
        int base = side + outwards * ARROWHEAD;
        int exit = bottom(arrow.from()) - LINE_HEIGHT;
        svg.add("<path d=\"M{} {}H{}V{}H{}\"/>", side, exit, lane, y, base);
        // A dot tells joining a lane from crossing one.
        svg.add("<circle cx=\"{}\" cy=\"{}\" r=\"3\"/>", lane, exit);
        arrowhead(side, y, base, y - ARROWHEAD / 2, base, y + ARROWHEAD / 2);
    }

    private void arrowhead(int x1, int y1, int x2, int y2, int x3, int y3) {
        svg.add("<polygon points=\"{},{} {},{} {},{}\"/>", x1, y1, x2, y2, x3, y3);
    }
}
