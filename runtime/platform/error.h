// Why a call to the operating system failed.
#pragma once

// Zero for success. Any other value is the system's own, and is only good for haft_error_text.
typedef int SystemError;

typedef struct {
    char text[128];
} ErrorText;

// The system's words for a failure, such as "No such file or directory". Safe on any thread.
ErrorText haft_error_text(SystemError error);
