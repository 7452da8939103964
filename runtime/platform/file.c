#include "platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

SystemError haft_system_open(const char *path, OpenMode mode, SystemFile *file) {
    static const int FLAGS[] = {[OPEN_READ] = O_RDONLY,
                                [OPEN_WRITE] = O_WRONLY | O_CREAT | O_TRUNC,
                                [OPEN_APPEND] = O_WRONLY | O_CREAT | O_APPEND};
    int descriptor = (int)TEMP_FAILURE_RETRY(open(path, FLAGS[mode] | O_CLOEXEC, 0666));
    if (descriptor < 0) return errno;
    struct stat status = {0};
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        (void)close(descriptor);
        return EISDIR;
    }
    *file = (SystemFile){descriptor, S_ISREG(status.st_mode)};
    return 0;
}

SystemError haft_system_read(SystemFile file, char *buffer, size_t size, size_t *count) {
    ssize_t result = TEMP_FAILURE_RETRY(read(file.descriptor, buffer, size));
    *count = result < 0 ? 0 : (size_t)result;
    return result < 0 ? errno : 0;
}

// What SIGPIPE does is the host's choice, so it is only held back during this write, and then taken if it came.
static ssize_t write_without_signal(int descriptor, const char *bytes, size_t length) {
    sigset_t broken_pipe;
    sigset_t earlier;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &earlier);
    ssize_t count = write(descriptor, bytes, length);
    int error = errno;
    if (count != (ssize_t)length && !sigismember(&earlier, SIGPIPE))
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    errno = error;
    return count;
}

SystemError haft_system_write(SystemFile file, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = TEMP_FAILURE_RETRY(file.is_regular ? write(file.descriptor, bytes, length)
                                                           : write_without_signal(file.descriptor, bytes, length));
        if (count <= 0) return count < 0 ? errno : EIO;
        bytes += count;
        length -= (size_t)count;
    }
    return 0;
}

// Linux closes the descriptor even when a signal interrupts the call.
SystemError haft_system_close(Descriptor descriptor) {
    return close(descriptor) == 0 || errno == EINTR ? 0 : errno;
}
