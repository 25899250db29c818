//! Networks on candle, which traces them for gradients.

use std::cell::RefCell;
use std::sync::Arc;

use candle_core::{CpuStorage, CustomOp1, Device, Shape, Tensor, Var};
use fastrand::Rng;

use super::engine::TINY;
use super::{Engine, Links, Matrix, Slot, Weights};

/// A tensor, or the first fault on the way to it. So a network's code needs no error handling.
pub struct Traced(Result<Tensor, Arc<candle_core::Error>>);

impl Traced {
    pub fn tensor(&self) -> candle_core::Result<&Tensor> {
        self.0.as_ref().map_err(candle_core::Error::msg)
    }

    fn then(&self, operation: impl FnOnce(&Tensor) -> candle_core::Result<Tensor>) -> Self {
        self.tensor().and_then(operation).into()
    }
}

impl From<candle_core::Result<Tensor>> for Traced {
    fn from(result: candle_core::Result<Tensor>) -> Self {
        Self(result.map_err(Arc::new))
    }
}

pub struct Framework {
    pub variables: Vec<Var>,
    /// For dropout, which is off without one. Candle's own generator cannot be seeded.
    pub rng: Option<RefCell<Rng>>,
}

impl Framework {
    pub fn new(weights: &Weights) -> candle_core::Result<Self> {
        let variables = weights.matrices().map(|matrix| Var::from_tensor(&tensor(matrix)?));
        Ok(Self { variables: variables.collect::<Result<_, _>>()?, rng: None })
    }

    pub fn copy_into(&self, weights: &mut Weights) -> candle_core::Result<()> {
        for (matrix, variable) in weights.matrices_mut().zip(&self.variables) {
            for (old, new) in matrix.iter_mut().zip(variable.flatten_all()?.to_vec1()?) {
                *old = new;
            }
        }
        Ok(())
    }
}

fn tensor(matrix: &Matrix) -> candle_core::Result<Tensor> {
    Tensor::from_vec(matrix.iter().copied().collect(), matrix.dim(), &Device::Cpu)
}

impl Engine for Framework {
    type Rows = Traced;

    fn input(&self, matrix: &Matrix) -> Traced {
        tensor(matrix).into()
    }

    fn table(&self, slot: Slot) -> Traced {
        Traced(Ok(self.variables[slot.index()].as_tensor().clone()))
    }

    fn apply(&self, slot: Slot, rows: &Traced) -> Traced {
        rows.then(|rows| rows.matmul(&self.variables[slot.index()]))
    }

    fn send(&self, links: &Links, rows: &Traced) -> Traced {
        rows.then(|rows| rows.contiguous()?.apply_op1(Sending { links: links.clone().into(), back_to: None }))
    }

    fn pool_max(&self, links: &Links, rows: &Traced) -> Traced {
        rows.then(|rows| {
            let width = rows.dim(1)?;
            let loudest = links.loudest(&rows.flatten_all()?.to_vec1()?, width);
            rows.gather(&Tensor::from_vec(loudest, (links.receivers(), width), &Device::Cpu)?, 0)
        })
    }

    fn add(&self, left: Traced, right: &Traced) -> Traced {
        left.then(|left| left.broadcast_add(right.tensor()?))
    }

    fn multiply(&self, left: Traced, right: &Traced) -> Traced {
        left.then(|left| left * right.tensor()?)
    }

    fn negate(&self, rows: Traced) -> Traced {
        rows.then(Tensor::neg)
    }

    fn relu(&self, rows: Traced) -> Traced {
        rows.then(Tensor::relu)
    }

    fn sigmoid(&self, rows: Traced) -> Traced {
        rows.then(candle_nn::ops::sigmoid)
    }

    fn normalize(&self, rows: Traced) -> Traced {
        rows.then(|rows| {
            // Products do the mean and its spreading, since candle's reductions along rows are slow.
            let width = rows.dim(1)?;
            let mean = Tensor::full(1.0 / width as f32, (width, width), &Device::Cpu)?.contiguous()?;
            rows / (rows.sqr()?.matmul(&mean)? + f64::from(TINY))?.sqrt()?
        })
    }

    fn reshape(&self, rows: Traced, width: usize) -> Traced {
        rows.then(|rows| rows.reshape(((), width)))
    }

    fn dropout(&self, rows: Traced, share: f32) -> Traced {
        let Some(mut rng) = self.rng.as_ref().map(RefCell::borrow_mut) else { return rows };
        rows.then(|rows| {
            let factor = |_| if rng.f32() < share { 0.0 } else { 1.0 / (1.0 - share) };
            rows * Tensor::from_vec((0..rows.elem_count()).map(factor).collect(), rows.shape(), &Device::Cpu)?
        })
    }
}

/// A product with a sparse matrix. Candle's own gather and scatter would copy a row for every edge.
struct Sending {
    links: Arc<Links>,
    /// The number of senders, if messages flow back to them.
    back_to: Option<usize>,
}

impl CustomOp1 for Sending {
    fn name(&self) -> &'static str {
        "send"
    }

    fn cpu_fwd(
        &self,
        storage: &CpuStorage,
        layout: &candle_core::Layout,
    ) -> candle_core::Result<(CpuStorage, Shape)> {
        let values = &storage.as_slice::<f32>()?[layout.start_offset()..];
        let width = layout.dim(1)?;
        let rows = self.back_to.unwrap_or(self.links.receivers());
        let mut result = vec![0.0; rows * width];
        match self.back_to {
            None => self.links.send(values, &mut result, width),
            Some(_) => self.links.send_back(values, &mut result, width),
        }
        Ok((CpuStorage::F32(result), (rows, width).into()))
    }

    fn bwd(&self, sent: &Tensor, _: &Tensor, gradient: &Tensor) -> candle_core::Result<Option<Tensor>> {
        let back = Self { links: self.links.clone(), back_to: Some(sent.dim(0)?) };
        gradient.contiguous()?.apply_op1_no_bwd(&back).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::nn::Layout;

    #[test]
    fn sending_agrees_with_a_dense_product_in_value_and_in_gradient() -> candle_core::Result<()> {
        let mut layout = Layout::default();
        let slot = layout.table("rows", 3, 40);
        let engine = Framework::new(&layout.untrained(&mut Rng::with_seed(1)))?;
        let mut links = Links::default();
        links.push([(0, 2.0), (2, -1.0)]);
        links.push([(2, 0.5)]);
        let dense = Tensor::new(&[[2f32, 0.0, -1.0], [0.0, 0.0, 0.5]], &Device::Cpu)?;

        let rows = engine.table(slot);
        let results = [engine.send(&Arc::new(links), &rows).tensor()?.clone(), dense.matmul(rows.tensor()?)?];

        let gradient = |result: &Tensor| {
            Ok::<_, candle_core::Error>(
                result.sqr()?.sum_all()?.backward()?.get(&engine.variables[0]).cloned(),
            )
        };
        let gap = |a: &Tensor, b: &Tensor| (a - b)?.abs()?.max_all()?.to_scalar::<f32>();
        assert!(gap(&results[0], &results[1])? < 1e-5);
        assert!(gap(&gradient(&results[0])?.unwrap(), &gradient(&results[1])?.unwrap())? < 1e-4);
        Ok(())
    }
}
