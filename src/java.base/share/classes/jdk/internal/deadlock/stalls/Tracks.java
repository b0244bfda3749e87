/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.internal.deadlock.vm.Census;

/** The tracks of all threads. While no thread starts or ends, an update allocates nothing. */
final class Tracks {
    private final Census census = new Census();
    private final Map<Long, Track> byId = new HashMap<>();
    private final List<Track> ended = new ArrayList<>();
    private Track[] all = {};

    /** Takes a census. The listener hears of each wait that has ended, before the track forgets it. */
    void update(long now, boolean withCpuTimes, News listener) {
        census.take(withCpuTimes);
        boolean isSame = census.size() == all.length;
        for (int row = 0; isSame && row < all.length; row++) {
            isSame = all[row].id == census.id(row);
        }
        if (!isSame) {
            regroup(now);
        }
        for (int row = 0; row < all.length; row++) {
            Track track = all[row];
            long epoch = track.epoch;
            long checkedAge = track.checkedAge;
            track.read(census, row);
            if (track.epoch != epoch) {
                listener.waitEnded(track, checkedAge);
                track.forgetWait();
            }
        }
    }

    private void regroup(long now) {
        Track[] present = new Track[census.size()];
        for (int row = 0; row < present.length; row++) {
            present[row] = byId.get(census.id(row));
            if (present[row] == null) {
                present[row] = new Track(census.id(row), now);
                byId.put(census.id(row), present[row]);
            }
        }
        for (Track track : all) {
            track.isGone = true;
        }
        for (Track track : present) {
            track.isGone = false;
        }
        for (Track track : all) {
            if (track.isGone && byId.remove(track.id) != null && (track.said != null || track.checkedAge > 0)) {
                ended.add(track);
            }
        }
        all = present;
    }

    Track[] all() {
        return all;
    }

    /** Returns null for a thread that the last census did not have. */
    Track of(long id) {
        return byId.get(id);
    }

    /** Returns those that have ended after a line or a check, for the caller to remove. */
    List<Track> ended() {
        return ended;
    }
}
