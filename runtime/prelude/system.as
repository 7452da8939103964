// The standard add-ons that reach outside the program.

[c=haft_print, io] void print(const string &in text);
[c=haft_read_input, io] string getInput();
[c=haft_command_line, io, typed] nonnull array<string>@ getCommandLineArgs();
[c=haft_exec, io] int exec(const string &in command);
[c=haft_exec_capturing, io] int exec(const string &in command, string &out output);

[value, size=8]
class datetime {
    [c=haft_datetime_now, io] datetime();
    [c=haft_datetime_copy] datetime(const datetime &in other);
    [c=haft_datetime_construct, io]
    datetime(uint year, uint month, uint day, uint hour = 0, uint minute = 0, uint second = 0);
    [c=haft_datetime_assign] datetime &opAssign(const datetime &in other);

    [c=haft_datetime_year] uint get_year() const property;
    [c=haft_datetime_month] uint get_month() const property;
    [c=haft_datetime_day] uint get_day() const property;
    [c=haft_datetime_hour] uint get_hour() const property;
    [c=haft_datetime_minute] uint get_minute() const property;
    [c=haft_datetime_second] uint get_second() const property;
    [c=haft_datetime_week_day] uint get_weekDay() const property;
    [c=haft_datetime_set_date] bool setDate(uint year, uint month, uint day);
    [c=haft_datetime_set_time] bool setTime(uint hour, uint minute, uint second);

    [c=haft_datetime_difference] int64 opSub(const datetime &in other) const;
    [c=haft_datetime_add] datetime opAdd(int64 seconds) const;
    [c=haft_datetime_add] datetime opAdd_r(int64 seconds) const;
    [c=haft_datetime_subtract] datetime opSub(int64 seconds) const;
    [c=haft_datetime_subtract] datetime opSub_r(int64 seconds) const;
    [c=haft_datetime_add_assign] datetime &opAddAssign(int64 seconds);
    [c=haft_datetime_subtract_assign] datetime &opSubAssign(int64 seconds);
    [c=haft_datetime_equals] bool opEquals(const datetime &in other) const;
    [c=haft_datetime_compare] int opCmp(const datetime &in other) const;
}

[size=32, drop=haft_file_drop, observable]
class file {
    bool mostSignificantByteFirst;

    file();
    [c=haft_file_open, io] int open(const string &in path, const string &in mode);
    [c=haft_file_close, io] int close();
    [c=haft_file_size, io] int getSize() const;
    [c=haft_file_is_at_end, io] bool isEndOfFile() const;
    [c=haft_file_position, io] int getPos() const;
    [c=haft_file_set_position, io] int setPos(int position);
    [c=haft_file_move_position, io] int movePos(int delta);

    [c=haft_file_read_string, io] string readString(uint length);
    [c=haft_file_read_line, io] string readLine();
    [c=haft_file_read_int, io] int64 readInt(uint bytes);
    [c=haft_file_read_uint, io] uint64 readUInt(uint bytes);
    [c=haft_file_read_float, io] float readFloat();
    [c=haft_file_read_double, io] double readDouble();

    [c=haft_file_write_string, io] int writeString(const string &in text);
    [c=haft_file_write_integer, io] int writeInt(int64 value, uint bytes);
    [c=haft_file_write_integer, io] int writeUInt(uint64 value, uint bytes);
    [c=haft_file_write_float, io] int writeFloat(float value);
    [c=haft_file_write_double, io] int writeDouble(double value);
}

[size=32, drop=haft_filesystem_drop]
class filesystem {
    [c=haft_filesystem_construct, io] filesystem();
    [c=haft_filesystem_change_path, io] bool changeCurrentPath(const string &in path);
    [c=haft_filesystem_path] string getCurrentPath() const;
    [c=haft_filesystem_directories, io, typed] nonnull array<string>@ getDirs() const;
    [c=haft_filesystem_files, io, typed] nonnull array<string>@ getFiles() const;
    [c=haft_filesystem_is_directory, io] bool isDir(const string &in path) const;
    [c=haft_filesystem_is_link, io] bool isLink(const string &in path) const;
    [c=haft_filesystem_size, io] int64 getSize(const string &in path) const;
    [c=haft_filesystem_make_directory, io] int makeDir(const string &in path);
    [c=haft_filesystem_remove_directory, io] int removeDir(const string &in path);
    [c=haft_filesystem_delete_file, io] int deleteFile(const string &in path);
    [c=haft_filesystem_copy_file, io] int copyFile(const string &in source, const string &in target);
    [c=haft_filesystem_move, io] int move(const string &in source, const string &in target);
    [c=haft_filesystem_created, io, raises] datetime getCreateDateTime(const string &in path) const;
    [c=haft_filesystem_modified, io, raises] datetime getModifyDateTime(const string &in path) const;
}

[size=24, drop=haft_socket_drop, observable]
class socket {
    socket();
    [c=haft_socket_listen, io] int listen(uint16 port);
    [c=haft_socket_accept, io, typed] socket@ accept(int64 timeout = 0);
    [c=haft_socket_connect, io] int connect(uint ipv4address, uint16 port);
    [c=haft_socket_send, io] int send(const string &in data);
    [c=haft_socket_receive, io] string receive(int64 timeout = 0);
    [c=haft_socket_is_active] bool isActive() const;
    [c=haft_socket_close, io] int close();
}
