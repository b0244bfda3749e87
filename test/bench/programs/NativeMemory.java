/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.lang.management.ManagementFactory;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/** Samples what native memory tracking has committed for the detector. */
public final class NativeMemory {
    public static final String PEAK = "peak KiB committed for the detector:";

    private static final Pattern CATEGORY = Pattern.compile("Deadlock Detector \\(reserved=\\d+KB, committed=(\\d+)KB");
    private static final int PERIOD_MILLIS = 5;

    private NativeMemory() {
    }

    static void printPeakDuring(Runnable action) throws Exception {
        long peak = committedKibibytes();
        var task = new FutureTask<>(action, null);
        new Thread(task, "sampled").start();
        do {
            Thread.sleep(PERIOD_MILLIS);
            peak = Math.max(peak, committedKibibytes());
        } while (!task.isDone());
        task.get();
        System.out.println(PEAK + " " + peak);
    }

    private static long committedKibibytes() throws JMException {
        String summary = (String) ManagementFactory.getPlatformMBeanServer().invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"), "vmNativeMemory",
                new Object[] {new String[] {"summary", "scale=KB"}}, new String[] {String[].class.getName()});
        Matcher category = CATEGORY.matcher(summary);
        if (!category.find()) {
            throw new IllegalStateException("no category for the detector in:\n" + summary);
        }
        return Long.parseLong(category.group(1));
    }
}
