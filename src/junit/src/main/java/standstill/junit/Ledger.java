/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which scope answers for each thread, and which waits have already failed a test. */
final class Ledger {
    private final Map<Long, Scope> owners = new HashMap<>();
    private final Set<Long> exempt = new HashSet<>();
    private final Set<Stuck.Key> reported = new HashSet<>();

    /** Nobody answers for this thread, which is the extension's own. */
    synchronized void exempt(long thread) {
        exempt.add(thread);
    }

    synchronized boolean isExempt(long thread) {
        return exempt.contains(thread);
    }

    /** A thread stays with an inner scope that has it, because that is the more exact answer. */
    synchronized void assign(long thread, Scope scope) {
        owners.merge(thread, scope, (owner, claimant) -> owner.isWithin(claimant) ? owner : claimant);
    }

    synchronized Scope ownerOf(long thread) {
        return owners.get(thread);
    }

    synchronized boolean hasThreadOf(Scope scope, Set<Long> threads) {
        return threads.stream().map(owners::get).anyMatch(owner -> owner != null && owner.isWithin(scope));
    }

    synchronized void markReported(List<Stuck> threads) {
        threads.forEach(thread -> reported.add(thread.key()));
    }

    /** Returns the stuck threads that a scope answers for and that have not failed a test yet. They now have. */
    synchronized List<Stuck> takeNews(Scope scope, List<Stuck> threads) {
        List<Stuck> news = new ArrayList<>();
        for (Stuck thread : threads) {
            Scope owner = owners.get(thread.id());
            if (owner != null && owner.isChecked() && owner.isWithin(scope) && reported.add(thread.key())) {
                news.add(thread);
            }
        }
        return news;
    }
}
