/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

/** JNI's ways to hold an object; see libNativeHandles.c. */
public final class NativeHandles {
    static {
        System.loadLibrary("NativeHandles");
    }

    private NativeHandles() {
    }

    public static native long newGlobal(Object object);

    public static native long newWeak(Object object);

    public static native Object resolve(long handle);

    /** Trades a global handle for a local one, runs the action, and returns the object. */
    public static native Object holdLocally(long global, Runnable action);

    /** Stays in a critical section until {@link #leaveCritical}. */
    public static native void enterCritical(byte[] array);

    public static native boolean isInCritical();

    public static native void leaveCritical();
}
