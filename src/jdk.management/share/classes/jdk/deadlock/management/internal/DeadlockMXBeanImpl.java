/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.deadlock.management.internal;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.MBeanNotificationInfo;
import javax.management.Notification;
import javax.management.NotificationBroadcasterSupport;
import javax.management.NotificationFilter;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import jdk.deadlock.management.DeadlockMXBean;
import jdk.internal.deadlock.Detector;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.misc.InnocuousThread;
import sun.management.Util;

/** Filters and listeners are application code, which the thread of a check must not run. */
final class DeadlockMXBeanImpl extends NotificationBroadcasterSupport implements DeadlockMXBean, Detector.Listener {
    private static final int NO_CHECK = -1;
    private static final int MAX_BACKLOG = 10_000;

    private final ObjectName name = Util.newObjectName(OBJECT_NAME);
    private final AtomicLong sequence = new AtomicLong();
    private volatile boolean hasHadListener;

    /** Its thread soon ends, because one that waits with a timeout hides a total deadlock. */
    private final Executor sender = new ThreadPoolExecutor(0, 1, 100, TimeUnit.MILLISECONDS,
            new LinkedBlockingQueue<>(MAX_BACKLOG), new SenderFactory(), new ThreadPoolExecutor.DiscardPolicy());

    private DeadlockMXBeanImpl() {
        super(new MBeanNotificationInfo(new String[] {THREAD_STUCK}, Notification.class.getName(),
                "A thread has been proven never to wake"));
    }

    static DeadlockMXBean create() {
        DeadlockMXBeanImpl bean = new DeadlockMXBeanImpl();
        Detector.addListener(bean);
        return bean;
    }

    @Override
    public ObjectName getObjectName() {
        return name;
    }

    @Override
    public long getCheckCount() {
        return Detector.status().checks();
    }

    @Override
    public long getLastCheckTime() {
        return Detector.status().lastCheck().orElse(NO_CHECK);
    }

    @Override
    public int getDeadThreadCount() {
        Detector.Status status = Detector.status();
        return status.checks() == 0 ? NO_CHECK : status.dead();
    }

    @Override
    public int getStrandedThreadCount() {
        Detector.Status status = Detector.status();
        return status.checks() == 0 ? NO_CHECK : status.stranded();
    }

    @Override
    public int getStalledThreadCount() {
        return Detector.stalledThreads();
    }

    @Override
    public long getHintCount() {
        return Detector.hints();
    }

    @Override
    public long getFreedThreadCount() {
        return Detector.freedThreads();
    }

    @Override
    public boolean isReporting() {
        return Detector.isReporting();
    }

    @Override
    public void addNotificationListener(NotificationListener listener, NotificationFilter filter, Object handback) {
        super.addNotificationListener(listener, filter, handback);
        hasHadListener = true;
    }

    @Override
    public void found(List<Finding> findings) {
        int proofs = 0;
        for (Finding finding : findings) {
            proofs += finding.isProof() ? 1 : 0;
        }
        long firstNumber = sequence.getAndAdd(proofs) + 1;
        if (proofs > 0 && hasHadListener) {
            sender.execute(new Runnable() {
                @Override
                public void run() {
                    send(findings, firstNumber);
                }
            });
        }
    }

    private void send(List<Finding> findings, long firstNumber) {
        long number = firstNumber;
        for (Finding finding : findings) {
            if (finding.isProof()) {
                Notification notification = new Notification(THREAD_STUCK, name, number++, finding.check().time(),
                        "\"" + finding.thread().name() + "\" " + finding.diagnosis());
                notification.setUserData(JsonReport.line(finding));
                sendNotification(notification);
            }
        }
    }

    /** One listener's failure must not cost the others their notifications. */
    @Override
    protected void handleNotification(NotificationListener listener, Notification notification, Object handback) {
        try {
            listener.handleNotification(notification, handback);
        } catch (RuntimeException e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    private static final class SenderFactory implements ThreadFactory {
        @Override
        @SuppressWarnings("removal")
        public Thread newThread(Runnable worker) {
            return AccessController.doPrivileged(new PrivilegedAction<Thread>() {
                @Override
                public Thread run() {
                    Thread thread = InnocuousThread.newSystemThread("Deadlock Notifications", worker);
                    thread.setDaemon(true);
                    return thread;
                }
            });
        }
    }
}
