// A datetime is in UTC, whatever the process's time zone.
extern int setenv(const string &in, const string &in, int);
extern void tzset();

string show(const datetime &in t) {
    return t.year + "-" + t.month + "-" + t.day + " " + t.hour + ":" + t.minute + ":" + t.second + " " + t.weekDay;
}

void main() {
    setenv("TZ", "EST5EDT,M3.2.0,M11.1.0", 1);
    tzset();
    print(show(datetime(2024, 3, 10, 2, 30, 0)) + " " + (datetime(2024, 3, 11) - datetime(2024, 3, 10)) + "\n");
    datetime epoch(1970, 1, 1);
    print(show(epoch - 1) + ", " + show(epoch + 1700000000) + ", " + show(epoch - 62135596800) + "\n");

    datetime t(1900, 2, 28);
    print(t.setDate(1900, 2, 29) + " " + t.setDate(2000, 2, 29) + " " + t.setDate(2001, 13, 1) + " " + t.setDate(2001, 4, 31) +
          " " + t.setDate(2001, 1, 0) + " " + t.setTime(24, 0, 0) + " " + t.setTime(0, 0, 60) + " " + show(t) + "\n");

    // The calendar repeats after 400 years.
    int days = 0;
    for (t = datetime(1800, 1, 1); t.year < 2200; t += 86400, days++) assert(datetime(t.year, t.month, t.day) == t);
    print(days + "\n");
}
//> 2024-3-10 2:30:0 0 86400
//> 1969-12-31 23:59:59 3, 2023-11-14 22:13:20 2, 1-1-1 0:0:0 1
//> false true false false false false false 2000-2-29 0:0:0 2
//> 146097
