package highs

/*
#include <stdint.h>

// The binding has no callbacks, but the library that it links has.
typedef void (*callback)(int, char*, void*, int*, uintptr_t);
int Highs_setCallback(void* highs, callback function, uintptr_t data);
int Highs_startCallback(void* highs, int event);
void* Highs_getCallbackDataOutItem(void* out, const char* name);
int Highs_setSolution(void* highs, double* columns, double* rows, double* columnDuals, double* rowDuals);
const char* Highs_version(void);
void stopcoverCallback(int, char*, void*, int*, uintptr_t);

static inline double* solutionOf(void* out) { return Highs_getCallbackDataOutItem(out, "mip_solution"); }
static inline double* boundOf(void* out) { return Highs_getCallbackDataOutItem(out, "mip_dual_bound"); }
*/
import "C"

import (
	"runtime/cgo"
	"unsafe"

	binding "github.com/bartolsthoorn/gohighs/highs"
)

// Events, from highs_c_api.h.
const (
	ipmInterrupt      = 2
	improvingSolution = 4
	mipInterrupt      = 6
)

// Version returns the version of the linked HiGHS.
func Version() string { return C.GoString(C.Highs_version()) }

// The C object is the binding's only field. A test guards that.
func objectOf(solver *binding.Solver) unsafe.Pointer {
	return *(*unsafe.Pointer)(unsafe.Pointer(solver))
}

// suggest gives HiGHS a solution to start from. It does without one that it cannot use.
func suggest(solver *binding.Solver, values []float64) {
	C.Highs_setSolution(objectOf(solver), (*C.double)(unsafe.SliceData(values)), nil, nil, nil)
}

// attach has HiGHS call w until detach is called.
func (w *watcher) attach(solver *binding.Solver) (detach func()) {
	object := objectOf(solver)
	handle := cgo.NewHandle(w)
	C.Highs_setCallback(object, C.callback(C.stopcoverCallback), C.uintptr_t(handle))
	for _, event := range []C.int{ipmInterrupt, improvingSolution, mipInterrupt} {
		C.Highs_startCallback(object, event)
	}
	return handle.Delete
}

//export stopcoverCallback
func stopcoverCallback(event C.int, _ *C.char, out unsafe.Pointer, interrupt *C.int, handle C.uintptr_t) {
	w := cgo.Handle(handle).Value().(*watcher)
	if event == improvingSolution {
		if values := C.solutionOf(out); values != nil {
			w.sawSolution(unsafe.Slice((*float64)(values), len(w.job.Program.Columns)))
		}
		return
	}
	if event == mipInterrupt {
		w.sawBound(float64(*C.boundOf(out)))
	}
	if w.ctx.Err() != nil {
		*interrupt = 1 // the first field of HighsCallbackDataIn
	}
}
