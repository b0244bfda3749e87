/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.recorded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.report.Frames;

/** The tree of sites in a trace: a root is the class of an event's object, and each step adds its callers. */
final class Sites {
    private static final int MAX_SITES = 1 << 20;
    private static final int MAX_FRAMES = 256;
    private static final int LOWEST_LINE = -2;
    private static final String STAMPED_LOCK = "java.util.concurrent.locks.StampedLock";

    /**
     * A site.
     *
     * @param onlyTries whether the outermost method of a StampedLock so far is one that gives up
     */
    private record Site(Site parent, String className, List<StackTraceElement> frames, boolean onlyTries,
                        boolean hasApplication) {
    }

    private final List<String> texts = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();
    /** Not from the file. Their ids begin at MAX_SITES. */
    private final List<Site> continued = new ArrayList<>();
    private final List<Integer> ownSites = new ArrayList<>();
    private final Map<Long, Integer> continuedIds = new HashMap<>();

    Sites() {
        texts.add(null);
        sites.add(new Site(null, "unknown class", List.of(), true, false));
    }

    int size() {
        return sites.size();
    }

    void readText(Bytes block) throws Damage {
        texts.add(block.text());
    }

    void readClass(Bytes block) throws Damage {
        String name = name(block);
        // Users know a lock by its class, not by that of its synchronizer.
        name = block.number() != 0 ? "class " + name
                : name.replaceFirst("^(java\\.util\\.concurrent\\..*)\\$(Nonfair|Fair)Sync$", "$1");
        add(block, new Site(null, name, List.of(), true, false));
    }

    void readFrames(Bytes block) throws Damage {
        Site parent = sites.get(block.below(size(), "site so far"));
        boolean onlyTries = parent.onlyTries;
        StackTraceElement[] frames = new StackTraceElement[block.below(MAX_FRAMES + 1, "number of frames")];
        for (int i = 0; i < frames.length; i++) {
            frames[i] = new StackTraceElement(null, text(block), null, name(block), name(block), text(block),
                    block.below(Integer.MAX_VALUE, "line") + LOWEST_LINE);
            if (frames[i].getClassName().equals(STAMPED_LOCK)) {
                onlyTries = frames[i].getMethodName().startsWith("try");
            }
        }
        add(block, new Site(parent, parent.className, List.of(frames), onlyTries,
                parent.hasApplication || Frames.firstOutsideJdk(List.of(frames)) >= 0));
    }

    /**
     * A task that is a method reference, such as {@code lock::lock}, has no frame of the application. For such a site,
     * returns one whose stack goes on with that of the task's origin. Returns any other site as it is.
     */
    int continued(int site, int origin) {
        Site own = get(site);
        if (own.hasApplication || own.parent == null || !get(origin).hasApplication || continued.size() == MAX_SITES) {
            return site;
        }
        return continuedIds.computeIfAbsent((long) site << Integer.SIZE | origin, key -> {
            continued.add(new Site(own, own.className, stack(origin), own.onlyTries, true));
            ownSites.add(site);
            return MAX_SITES + continued.size() - 1;
        });
    }

    /** Undoes {@link #continued}. */
    int withoutOrigin(int site) {
        return site < MAX_SITES ? site : ownSites.get(site - MAX_SITES);
    }

    private Site get(int site) {
        return site < MAX_SITES ? sites.get(site) : continued.get(site - MAX_SITES);
    }

    private void add(Bytes block, Site site) throws Damage {
        if (size() == MAX_SITES) {
            throw block.damage("too many sites");
        }
        sites.add(site);
    }

    private String text(Bytes block) throws Damage {
        return texts.get(block.below(texts.size(), "text so far"));
    }

    private String name(Bytes block) throws Damage {
        String name = text(block);
        if (name == null) {
            throw block.damage("a class or a method has no name");
        }
        return name.replace('/', '.');
    }

    String className(int site) {
        return get(site).className;
    }

    boolean onlyTriesStampedLock(int site) {
        return get(site).onlyTries;
    }

    List<StackTraceElement> stack(int site) {
        List<StackTraceElement> stack = new ArrayList<>();
        for (Site step = get(site); step != null && stack.size() < MAX_FRAMES; step = step.parent) {
            stack.addAll(0, step.frames);
        }
        return stack;
    }
}
