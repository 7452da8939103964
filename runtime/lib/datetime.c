// datetime: seconds since the start of 1970, shown in UTC and in the Gregorian calendar.
//
// The calendar is plain arithmetic. The C library's would consult the process's time zone, under a lock, even for UTC.
#include "core/base.h"
#include "platform/clock.h"

enum {
    SECONDS_PER_DAY = 24 * 60 * 60,
    DAYS_PER_CYCLE = 146097, // the calendar repeats after 400 years
    THURSDAY = 4,            // was the first day of 1970
};

typedef struct {
    int64_t seconds;
} DateTime;

typedef struct {
    int64_t year;
    uint32_t month, day; // from 1
} Date;

// Rounds down, for moments before 1970 too.
static int64_t floor_divide(int64_t dividend, int64_t divisor) {
    return (dividend / divisor) - (dividend % divisor < 0);
}

static uint32_t floor_remainder(int64_t dividend, int64_t divisor) {
    return (uint32_t)(((dividend % divisor) + divisor) % divisor);
}

static uint32_t days_in_month(int64_t year, uint32_t month) {
    static const uint8_t LENGTHS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return LENGTHS[month - 1] + (month == 2 && is_leap);
}

static int64_t leap_years_before(int64_t year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

// Days are counted from the first of 1970.
static int64_t first_day_of(int64_t year) {
    return (365 * (year - 1970)) + leap_years_before(year) - leap_years_before(1970);
}

static int64_t day_of(const DateTime *moment) {
    return floor_divide(moment->seconds, SECONDS_PER_DAY);
}

static uint32_t second_of_day(const DateTime *moment) {
    return floor_remainder(moment->seconds, SECONDS_PER_DAY);
}

// The length of an average year gives one that is off by one at most.
static Date date_of(const DateTime *moment) {
    int64_t day = day_of(moment);
    int64_t year = 1970 + floor_divide(day * 400, DAYS_PER_CYCLE) + 1;
    while (first_day_of(year) > day) year--;
    Date date = {year, 1, (uint32_t)(day - first_day_of(year)) + 1};
    while (date.day > days_in_month(year, date.month)) date.day -= days_in_month(year, date.month++);
    return date;
}

// Like all arithmetic on moments, this wraps at the ends of an int64.
static void set_day_and_second(DateTime *moment, int64_t day, uint32_t second) {
    moment->seconds = (int64_t)(((uint64_t)day * SECONDS_PER_DAY) + second);
}

bool haft_datetime_set_date(DateTime *moment, uint32_t year, uint32_t month, uint32_t day) {
    if (year > INT32_MAX || month < 1 || month > 12 || day < 1 || day > days_in_month(year, month)) return false;
    int64_t number = first_day_of(year) + day - 1;
    for (uint32_t earlier = 1; earlier < month; earlier++) number += days_in_month(year, earlier);
    set_day_and_second(moment, number, second_of_day(moment));
    return true;
}

bool haft_datetime_set_time(DateTime *moment, uint32_t hour, uint32_t minute, uint32_t second) {
    if (hour >= 24 || minute >= 60 || second >= 60) return false;
    set_day_and_second(moment, day_of(moment), (((hour * 60) + minute) * 60) + second);
    return true;
}

void haft_datetime_now(DateTime *moment) {
    moment->seconds = haft_clock_seconds();
}

// A date or a time that does not exist is taken from the present, as in AngelScript.
void haft_datetime_construct(DateTime *moment, uint32_t year, uint32_t month, uint32_t day, uint32_t hour,
                             uint32_t minute, uint32_t second) {
    haft_datetime_now(moment);
    haft_datetime_set_date(moment, year, month, day);
    haft_datetime_set_time(moment, hour, minute, second);
}

void haft_datetime_copy(DateTime *moment, const DateTime *other) {
    *moment = *other;
}

DateTime *haft_datetime_assign(DateTime *moment, const DateTime *other) {
    *moment = *other;
    return moment;
}

uint32_t haft_datetime_year(const DateTime *moment) {
    return (uint32_t)date_of(moment).year;
}

uint32_t haft_datetime_month(const DateTime *moment) {
    return date_of(moment).month;
}

uint32_t haft_datetime_day(const DateTime *moment) {
    return date_of(moment).day;
}

uint32_t haft_datetime_hour(const DateTime *moment) {
    return second_of_day(moment) / 3600;
}

uint32_t haft_datetime_minute(const DateTime *moment) {
    return second_of_day(moment) / 60 % 60;
}

uint32_t haft_datetime_second(const DateTime *moment) {
    return second_of_day(moment) % 60;
}

uint32_t haft_datetime_week_day(const DateTime *moment) {
    return floor_remainder(day_of(moment) + THURSDAY, 7);
}

void haft_datetime_add(DateTime *result, const DateTime *moment, int64_t seconds) {
    result->seconds = (int64_t)((uint64_t)moment->seconds + (uint64_t)seconds);
}

void haft_datetime_subtract(DateTime *result, const DateTime *moment, int64_t seconds) {
    result->seconds = (int64_t)((uint64_t)moment->seconds - (uint64_t)seconds);
}

DateTime *haft_datetime_add_assign(DateTime *moment, int64_t seconds) {
    haft_datetime_add(moment, moment, seconds);
    return moment;
}

DateTime *haft_datetime_subtract_assign(DateTime *moment, int64_t seconds) {
    haft_datetime_subtract(moment, moment, seconds);
    return moment;
}

int64_t haft_datetime_difference(const DateTime *moment, const DateTime *other) {
    DateTime difference;
    haft_datetime_subtract(&difference, moment, other->seconds);
    return difference.seconds;
}

bool haft_datetime_equals(const DateTime *moment, const DateTime *other) {
    return moment->seconds == other->seconds;
}

int32_t haft_datetime_compare(const DateTime *moment, const DateTime *other) {
    return (moment->seconds > other->seconds) - (moment->seconds < other->seconds);
}
