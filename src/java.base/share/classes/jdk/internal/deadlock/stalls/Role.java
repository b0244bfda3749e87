/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

/** Whether a thread that does not move is worth a word. */
enum Role {
    /** It waits for work. */
    IDLE,
    /** Its stack does not tell. Evidence may. */
    UNDECIDED,
    /** It is in the middle of something. */
    AT_WORK;

    /**
     * Judges a thread that is in one wait, sleep or call, or that polls.
     *
     * @param isAwaited whether another thread has long been waiting for its lock, or for its end
     */
    static Role of(Sample sample, boolean isAwaited, Ports ports) {
        if (sample.wantsLock() || sample.waitsForRoom()) {
            return AT_WORK;
        } else if (sample.fetches() || sample.ownFrames == 0 || sample.isInForeignCode() || sample.servesForEver()) {
            return IDLE;
        } else if (sample.takes() && sample.hasLoopNearby() && !(sample.isDeep() && sample.loopsInLibrary())) {
            return IDLE;
        } else if (sample.isInNative()) {
            return ofCall(sample, isAwaited, ports);
        } else if (sample.raw.isSleeping() && sample.loopsEndlessly()) {
            return UNDECIDED;
        }
        return sample.isAtWork(sample.raw.isTimed() || sample.raw.isSleeping()) || isAwaited ? AT_WORK : UNDECIDED;
    }

    /** A server waits for its clients, and a library's reader for the peer's next message. */
    private static Role ofCall(Sample sample, boolean isAwaited, Ports ports) {
        Transfer transfer = Transfer.of(sample);
        if (transfer != null && (transfer.hasTimeout() || transfer.readsStandardInput())) {
            return transfer.hasTimeout() ? UNDECIDED : IDLE;
        }
        boolean listens = transfer != null && transfer.isRead()
                && (ports.isAccepted(transfer.descriptor()) ? !sample.isDeep() || !sample.hasApplication()
                        : !sample.hasApplication() && !(sample.isDeep() && transfer.awaitsReply()));
        return isAwaited || (!listens && (sample.isDeep() || sample.isInTask())) ? AT_WORK : UNDECIDED;
    }

    /** Judges a thread that uses a CPU. Only a loop can tell whether it gets anywhere. */
    static Role ofRunning(Sample sample) {
        return sample.fetches() || sample.isInForeignCode() ? IDLE : AT_WORK;
    }
}
