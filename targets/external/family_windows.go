package external

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// A family is a job object. Windows kills its processes when the handle is
// closed, which happens too if this process dies.
type family struct {
	job    windows.Handle
	leader *os.Process
}

func startFamily(cmd *exec.Cmd) (*family, error) {
	// Windows hands the arguments of a batch file to cmd.exe.
	extension := strings.ToLower(filepath.Ext(cmd.Path))
	if (extension == ".bat" || extension == ".cmd") && strings.ContainsAny(strings.Join(cmd.Args[1:], " "), "&|<>^%!\"\r\n") {
		return nil, errors.New(`a batch file would take & | < > ^ % ! or " in an argument for a command`)
	}
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		// In a group of its own it does not hear Ctrl-C, and so is not taken to have crashed.
		cmd.SysProcAttr = &windows.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
		err = cmd.Start()
	}
	if err != nil {
		return nil, errors.Join(err, windows.CloseHandle(job))
	}
	_ = cmd.Process.WithHandle(func(process uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process)) // it may have ended
	})
	return &family{job: job, leader: cmd.Process}, nil
}

func (f *family) terminate() { f.kill() }

func (f *family) kill() {
	if f.job != 0 {
		_ = windows.CloseHandle(f.job)
		_ = f.leader.Kill() // in case it never joined the job
		f.job = 0
	}
}

func killWriters([]*os.File) {}

func unread(*os.File) int { return 0 }
